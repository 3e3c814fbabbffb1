"""A random BTG system, and a search of all its derivations that works on strings."""

import random
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
from decode.exhaustive import UNPRUNED, phrase_features
from random_models import probabilities, random_entries, random_treebank, spans, table_of
from reordering.string_features import CLASSES, USERS_TEMPLATES, Sentence, match_features

from reorderlab.align.bitext import Bitext
from reorderlab.align.tags import END, SENTENCE_TAGS, START
from reorderlab.arrays import Ragged, Text, offsets_of, span_index
from reorderlab.decode.btg import prepare_btg
from reorderlab.decode.restrictions import cut_places
from reorderlab.decode.settings import SearchSettings
from reorderlab.languages.pair import language
from reorderlab.phrases.table import AnnotatedRules, span_annotations
from reorderlab.reordering.examples import EXAMPLE
from reorderlab.reordering.feature_sets import FEATURE_SETS
from reorderlab.reordering.model import Definition, MaxEnt, Weights
from reorderlab.reordering.training import compute_features

SETS = {**FEATURE_SETS, "user": USERS_TEMPLATES}


def block(begin, end, target):
    return begin, end, target[0], target[-1], min(len(target), 2)


class RandomSystem:
    """MaxEnt weights are drawn as the twin meets features, so `prepare` comes after `search`."""

    def __init__(
        self,
        seed,
        sentences,
        all_lms,
        *,
        models=(["last-words"],),
        orders=(3,),
        tagged=False,
        annotated=False,
        scheme="B-C-B",
        translations=2,
        **search,
    ):
        self.rng = rng = random.Random(seed)
        self.settings = SearchSettings(**UNPRUNED | search)
        self.tagged, self.scheme = tagged, scheme
        self.treebank = random_treebank(rng, sentences)
        self.sentences = [Sentence(self.treebank, n, scheme, tagged) for n in range(len(sentences))]
        self.lms = {str(order): all_lms[order] for order in orders}
        self.templates = [
            list({str(each): each for name in names for each in SETS[name]}.values())
            for names in models
        ]
        self._maxent_weights, self._margins = [{} for _ in models], {}
        self.weights = np.array(
            [rng.uniform(-0.4, 1) for _ in range(7 + len(orders) + len(models))]
        )
        self.entries, self.rules = self._draw_entries(translations), {}
        self.table = table_of(self.entries, tagged=tagged)
        if annotated:
            self.table = replace(self.table, rules=self._draw_rules())

    def _draw_entries(self, most):
        phrases = {tuple(s.words[a:b]) for s in self.sentences for a, b in spans(len(s.words))}
        sources = [
            phrase
            for phrase in sorted(phrases)
            if set(phrase) & set("abcd，") and self.rng.random() < 0.9 / len(phrase)
        ]
        entries = {}
        for source, run in random_entries(self.rng, sources, most).items():
            before, after = (START,) * (START in source), (END,) * (END in source)
            entries[source] = {before + target + after: row for target, row in run.items()}
        return entries

    def _draw_rules(self):
        """Rules for half of the annotations; the others must back off."""
        fingerprints = span_annotations(self.treebank, self.scheme, self.tagged)
        contexts = {
            (tuple(s.words[a:b]), s.annotation(a, b)): int(fingerprints[n][span_index(a, b)])
            for n, s in enumerate(self.sentences)
            for a, b in spans(len(s.words))
        }
        runs = {source: [] for source in sorted(self.entries)}
        for (source, annotation), fingerprint in contexts.items():
            for place, (target, row) in enumerate(self.entries.get(source, {}).items()):
                if self.rng.random() < 0.5:
                    inverse, direct = probabilities(self.rng, 2)
                    scores = [inverse, row[1], direct, row[3]]
                    self.rules.setdefault((source, annotation), {})[target] = scores
                    runs[source].append((fingerprint, place, inverse, direct))
        rules = [rule for run in runs.values() for rule in sorted(run)]
        offsets = offsets_of([len(run) for run in runs.values()])
        return AnnotatedRules(
            self.scheme,
            Ragged(np.array([rule[0] for rule in rules], np.uint64), offsets),
            np.array([rule[1] for rule in rules], np.int32),
            np.array([rule[2:] for rule in rules], np.float32).reshape(-1, 2),
        )

    def cuts(self, row):
        words = self.treebank.words[row]
        return [
            cut + self.tagged
            for cut in cut_places(words, self.settings.max_span, language("zh").cuts)
        ]

    def may_invert(self, row, begin, split, end):
        sentence, settings = self.sentences[row], self.settings
        fixed = {
            *SENTENCE_TAGS,
            *(settings.marks_in(language("zh")) if settings.punctuation_restriction else []),
        }
        if fixed & set(sentence.words[begin:end]) or any(begin < c < end for c in self.cuts(row)):
            return False
        if settings.swapping_window and end - begin >= settings.swapping_window:
            return False
        if settings.inversion == "constituents":
            return sentence.is_constituent(begin, split) and sentence.is_constituent(split, end)
        return settings.inversion == "any"

    def merge_features(self, row, left, right, inverted):
        """Each reordering model's log probability of the order."""
        if (row, left, right) not in self._margins:
            margins = []
            for templates, weights in zip(self.templates, self._maxent_weights, strict=True):
                fired = filter(
                    None, (self.sentences[row].feature(t, left, right) for t in templates)
                )
                # Some features stay unknown to the model.
                draw = (0, self.rng.gauss(0, 1), self.rng.gauss(0, 1))
                margins.append(sum(weights.setdefault(f, self.rng.choice(draw)) for f in fired))
            self._margins[row, left, right] = [
                -np.logaddexp(0, sign * np.array(margins)) for sign in (1, -1)
            ]
        return self._margins[row, left, right][inverted]

    def _phrases(self, sentence, begin, end):
        source = tuple(sentence.words[begin:end])
        run = self.rules.get((source, sentence.annotation(begin, end))) or self.entries.get(source)
        for target, scores in (run or {}).items():
            yield (
                target,
                phrase_features([word for word in target if word not in SENTENCE_TAGS], scores),
            )
        if not run and len(source) == 1:
            yield source, [0] * 7 if source[0] in SENTENCE_TAGS else phrase_features(source, None)

    def search(self, row):
        """Every translation with its best derivation's features. Features see no more of a block
        than its span and its string, so one derivation for each is enough."""
        sentence, lms = self.sentences[row], len(self.lms)
        length, weights = len(sentence.words), np.delete(self.weights, range(7, 7 + lms))
        bounds, zeros = [0, *self.cuts(row), length], [0] * len(self.templates)
        chart = {(0, 0): {(): np.zeros(len(weights))}}
        for begin, end in sorted(spans(length), key=lambda span: span[1] - span[0]):
            cell = chart[begin, end] = {}
            inside = any(a <= begin and end <= b for a, b in pairwise(bounds))
            if not inside and not (begin == 0 and end in bounds):
                continue
            cell |= {t: np.array(f + zeros, float) for t, f in self._phrases(sentence, begin, end)}
            for split in range(begin + 1, end):
                orders = [False, True] if self.may_invert(row, begin, split, end) else [False]
                for left, right in product(chart[begin, split], chart[split, end]):
                    blocks = block(begin, split, left), block(split, end, right)
                    for inverted in orders:
                        features = chart[begin, split][left] + chart[split, end][right]
                        features[7:] += self.merge_features(row, *blocks, inverted)
                        target = right + left if inverted else left + right
                        if target not in cell or features @ weights > cell[target] @ weights:
                            cell[target] = features
        found = {}
        for target, features in chart[0, length].items():
            words = target[1:-1] if self.tagged else target
            scores = [lm.score(words) for lm in self.lms.values()]
            found[words] = [*features[:7], *scores, *features[7:]]
        return found

    def _maxent(self, templates, weights):
        """The model with the twin's weights, under the fingerprints that training gives."""
        definition = Definition([], self.scheme, self.tagged, CLASSES)
        merges = sorted(self._margins)
        if not merges:
            return MaxEnt(definition, templates, Weights(np.zeros(0, "u8"), np.zeros(0, "f4")))
        words = sorted({word for merge in merges for side in merge[1:] for word in side[2:4]})
        rows = [
            (row, 0, *((a, b, words.index(x), words.index(y), n) for a, b, x, y, n in blocks))
            for row, *blocks in merges
        ]
        source = Text.encode(sentence.words for sentence in self.sentences)
        nothing = Ragged.from_rows([] for _ in self.sentences)
        bitext = Bitext(source, Text(nothing, words), nothing)
        examples = np.array(rows, EXAMPLE)
        fingerprints = compute_features(examples, bitext, self.treebank, definition, templates)
        strings = [
            self.sentences[n].feature(t, *blocks) for n, *blocks in merges for t in templates
        ]
        matched = match_features(strings, fingerprints)
        known = {matched[name]: weight for name, weight in weights.items() if weight}
        keys = sorted(known)
        values = np.array([known[key] for key in keys], np.float32)
        return MaxEnt(definition, templates, Weights(np.array(keys, np.uint64), values))

    def prepare(self, **search):
        pairs = zip(self.templates, self._maxent_weights, strict=True)
        self.models = {str(n): self._maxent(*pair) for n, pair in enumerate(pairs)}
        lms = {name: lm.model for name, lm in self.lms.items()}
        settings = self.settings.model_copy(update=search)
        return prepare_btg(self.treebank, self.table, lms, self.models, settings, language("zh"))
