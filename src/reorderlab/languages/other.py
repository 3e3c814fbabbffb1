"""A language that has no module of its own. Unicode's CLDR knows its names and its script."""

import regex
from babel import Locale, localedata
from babel.core import get_global

from reorderlab.languages.language import Language

_CODE = regex.compile("([a-z]{2,3})(?:-([A-Z][a-z]{3}))?")
_UNSPACED = {"Hani", "Khmr", "Laoo", "Mymr", "Thai", "Tibt"}
# Codes that stand for a use of scripts, and not for one of Unicode's.
_SCRIPTS = {"Hans": "Hani", "Hant": "Hani", "Jpan": "Hani", "Kore": "Hang"}


class Other(Language):
    def __init__(self, code: str, simplify: bool = False) -> None:
        super().__init__(code, simplify)
        plain, parts = self.plain_code, _CODE.fullmatch(code)
        usual = get_global("likely_subtags").get(plain)
        aliases = get_global("language_aliases")
        if not parts or not usual or plain in ("und", *(k for k in aliases if len(k) > 2)):
            raise ValueError(
                f"unknown language {code!r}; give a code such as zh, ja, de or sr-Latn"
            )
        script = parts[2] or usual.split("_")[1]
        script = _SCRIPTS.get(script, script)
        try:
            self.script = regex.compile(rf"\p{{Script={script}}}")
        except regex.error:
            raise ValueError(f"unknown script {script!r}; try Latn or Cyrl") from None
        self.spaced = script not in _UNSPACED
        self.name = Locale("en").languages.get(plain, code)
        self.tags = "|".join([plain, *(alias for alias in aliases if aliases[alias] == plain)])
        own_names = Locale(plain).languages if localedata.exists(plain) else {}
        names = (regex.escape(name.lower()) for name in (self.name, own_names.get(plain)) if name)
        self.headings = {
            "en": regex.escape(own_names.get("en", "").lower()),
            code: "|".join([self.tags, *names]),
        }
        if not self.spaced:
            self.bleu_tokenizer = "char"
