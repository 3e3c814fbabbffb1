// Choose two systems, then a sentence; see why each ordered it as it did.

async function readData() {
  const packed = atob(document.getElementById("sentences").textContent);
  const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// Pairs of source words that the two outputs put in opposite orders.
function swappedPairs(first, second) {
  const [a, b] = [first, second].map((record) =>
    record.words.map((_, word) => record.phrases.findIndex((phrase) => phrase.source.includes(word))),
  );
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < i; j++) count += (a[i] - a[j]) * (b[i] - b[j]) < 0;
  }
  return count;
}

// The sentences that both systems have, those with most swapped pairs for their length first.
function rank(sentences, systems) {
  const shared = sentences.filter((s) => systems.every((name) => Object.hasOwn(s.systems, name)));
  const entries = shared.map((sentence) => {
    const [first, second = first] = systems.map((name) => sentence.systems[name]);
    const swapped = swappedPairs(first, second);
    const differs = first.output !== second.output;
    const note = swapped
      ? `${swapped} word pair${swapped > 1 ? "s" : ""} swapped`
      : differs ? "same order" : "same output";
    const distance = swapped / (first.words.length || 1);
    return { sentence, source: first.source, distance, differs, note: systems.length > 1 && note };
  });
  return entries.sort((a, b) => b.distance - a.distance || b.differs - a.differs);
}

// A number finds that sentence, and other text is sought in the source and every translation.
function matches(sentence, systems, query) {
  if (/^\d+$/.test(query) && sentence.name.endsWith(` ${query}`)) return true;
  const records = systems.map((name) => sentence.systems[name]);
  const texts = [records[0].source, ...sentence.references, ...records.map((record) => record.output)];
  return sentence.name.toLowerCase() === query || texts.some((text) => text.toLowerCase().includes(query));
}

// Systems are grouped by the tables that have them.
function systemChoice(systems, groups, naming, change) {
  const option = (name) => html("option", { value: name }, naming(name).label);
  const grouped = new Set(groups.flatMap(([, members]) => members));
  const options = [...groups, ["Others", systems.filter((name) => !grouped.has(name))]]
    .map(([label, members]) => [label, members.filter((name) => systems.includes(name))])
    .map(([label, members]) => members.length > 0 && html("optgroup", { label }, members.map(option)));
  return html("select", { change }, options);
}

function start(root, { sentences, pairs = [], groups = [], names = {}, total = sentences.length }) {
  languages = Object.values(sentences[0]?.systems ?? {})[0]?.languages ?? languages;
  const known = [...new Set(sentences.flatMap((sentence) => Object.keys(sentence.systems)))].sort();
  const naming = (name) => (Object.hasOwn(names, name) ? names[name] : { label: name });
  const usual = pairs.find((pair) => pair.every((name) => known.includes(name))) ?? known.slice(0, 2);
  const selects = usual.map((value) => Object.assign(systemChoice(known, groups, naming, act), { value }));
  const search = html("input", { type: "search", placeholder: "number, source or translation", input: act });
  const [count, list] = [html("small", { role: "status" }), html("div", { class: "sentences" })];
  const view = html("div", { class: "sentence" });
  let chosen; // It stays when a system changes, even to one that lacks it.

  function update() {
    const systems = [...new Set(selects.map((select) => select.value))];
    const query = search.value.trim().toLowerCase();
    const ranked = rank(sentences, systems);
    const found = ranked.filter(({ sentence }) => matches(sentence, systems, query));
    found.sort((a, b) => b.sentence.name.endsWith(` ${query}`) - a.sentence.name.endsWith(` ${query}`));
    if (!chosen || (query && !found.some(({ sentence }) => sentence === chosen))) chosen = found[0]?.sentence ?? chosen;
    const held = `${ranked.length} of ${total.toLocaleString("en")} sentences are held${selects.length > 1 ? " for these systems" : ""}`;
    count.textContent = query ? `${held}; ${found.length} found.` : `${held}.`;
    const buttons = found.map(({ sentence, source, note }) => {
      const click = () => {
        chosen = sentence;
        act();
        list.querySelector("[aria-pressed='true']").focus({ preventScroll: true });
      };
      const text = [html("small", {}, sentence.name), html("span", { lang: languages[0] }, source)];
      return html("button", { click, "aria-pressed": sentence === chosen }, text, note && html("small", {}, note));
    });
    list.replaceChildren(...buttons);
    if (!chosen) return view.replaceChildren("There is no sentence to show.");
    const having = systems.filter((name) => Object.hasOwn(chosen.systems, name));
    const lacking = systems.filter((name) => !having.includes(name)).map((name) => naming(name).label);
    const caution = `The report does not hold ${chosen.name} for ${lacking.join(" or ")}. Choose a sentence above.`;
    view.replaceChildren(
      lacking.length ? html("p", { class: "caution" }, caution) : "",
      ...(having.length ? sentenceView(chosen, having, naming) : []),
    );
  }

  // What the reader does goes into the address, which can then be shared.
  function act() {
    update();
    const state = [...selects.map((select) => ["system", select.value]), ["sentence", chosen?.name ?? ""]];
    history.replaceState(null, "", `#explorer?${new URLSearchParams(state)}`);
  }

  function follow() {
    if (!location.hash.startsWith("#explorer?")) return;
    const state = new URLSearchParams(location.hash.slice("#explorer?".length));
    selects.forEach((select, i) => {
      if (known.includes(state.getAll("system")[i])) select.value = state.getAll("system")[i];
    });
    chosen = sentences.find((sentence) => sentence.name === state.get("sentence"));
    search.value = "";
    update();
    root.scrollIntoView();
  }

  const labels = selects.map((select, i) => html("label", {}, i ? "with" : "Compare", select));
  const choices = html("div", { class: "choices" }, known.length > 1 && labels, html("label", {}, "Find", search));
  root.replaceChildren(choices, count, list, view);
  update();
  follow();
  addEventListener("hashchange", follow);
}

const explorerReady = readData().then((data) => start(document.getElementById("explorer-app"), data));
