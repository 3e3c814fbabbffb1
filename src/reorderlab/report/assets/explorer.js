// Choose two systems, then a sentence; see why each ordered it as it did.

async function readData() {
  const packed = atob(document.getElementById("sentences").textContent);
  const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// The sentences that both systems have, those with most swapped pairs for their length first.
function rank(sentences, systems) {
  const shared = sentences.filter((s) => systems.every((name) => Object.hasOwn(s.systems, name)));
  const entries = shared.map((sentence) => {
    const [first, second = first] = systems.map((name) => sentence.systems[name]);
    const swapped = disputedPairs(first, second).length;
    const differs = first.output !== second.output;
    const note = swapped
      ? `${swapped} word pair${swapped > 1 ? "s" : ""} swapped`
      : differs ? "same order" : "same output";
    const distance = swapped / (first.words.length || 1);
    return { sentence, source: first.source, distance, differs, note: systems.length > 1 && note };
  });
  return entries.sort((a, b) => b.distance - a.distance || b.differs - a.differs);
}

// Search ignores case, spacing and the width of marks.
const folded = (text) => text.normalize("NFKC").toLowerCase().replace(/\s/g, "").replace(/。/g, ".").replace(/、/g, ",").replace(/[“”]/g, '"').replace(/[‘’]/g, "'");

// A number finds that sentence alone. Other text is sought in the source and every translation.
function matches(sentence, systems, query) {
  if (/^\d+$/.test(query)) return sentence.name.endsWith(` ${query}`);
  const records = systems.map((name) => sentence.systems[name]);
  const texts = [records[0].source, ...sentence.references, ...records.map((record) => record.output)];
  return folded(sentence.name) === query || texts.some((text) => folded(text).includes(query));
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

  // The whole view. It is kept in the address, which can then be shared or gone back to.
  let state = { systems: usual, sentence: "", find: "", merges: [] };

  function address() {
    const entries = [...state.systems.map((name) => ["system", name]), ["sentence", state.sentence], ["find", state.find]];
    if (state.merges.some(Boolean)) entries.push(...state.systems.map((_, i) => ["merge", state.merges[i] ?? ""]));
    return `#explorer?${new URLSearchParams(entries.filter(([key, value]) => value || key === "merge"))}`;
  }

  // A new sentence or system is a step in the browser's history. Typing and a merge are not.
  function change(changes, isStep) {
    if (isStep && !location.hash.startsWith("#explorer?")) history.replaceState(null, "", address());
    state = { ...state, ...changes };
    if (!("merges" in changes && Object.keys(changes).length === 1)) update();
    history[isStep ? "pushState" : "replaceState"](null, "", address());
    document.querySelector("nav a[href*='explorer']")?.setAttribute("href", address());
  }

  const chooseSystems = () => change({ systems: selects.map((select) => select.value), merges: [] }, true);
  const selects = usual.map(() => systemChoice(known, groups, naming, chooseSystems));
  const input = () => change({ find: search.value, sentence: search.value.trim() ? "" : state.sentence, merges: [] }, false);
  const search = html("input", { type: "search", placeholder: "number, source or translation", input });
  const [count, list] = [html("small", { role: "status" }), html("div", { class: "sentences" })];
  const view = html("div", { class: "sentence" });

  function update() {
    selects.forEach((select, i) => (select.value = state.systems[i]));
    if (search.value !== state.find) search.value = state.find;
    const [systems, query] = [[...new Set(state.systems)], folded(state.find)];
    const ranked = rank(sentences, systems);
    const found = ranked.filter(({ sentence }) => matches(sentence, systems, query));
    state.sentence ||= found[0]?.sentence.name ?? "";
    const held = `${ranked.length} of ${total.toLocaleString("en")} sentences are held${selects.length > 1 ? " for these systems" : ""}`;
    count.textContent = query ? `${held}; ${found.length} found.` : `${held}.`;
    list.replaceChildren(...found.map(button));
    view.replaceChildren(...contents(systems));
    revealMerges(view);
  }

  function button({ sentence, source, note }) {
    const click = () => {
      change({ sentence: sentence.name, merges: [] }, true);
      list.querySelector("[aria-pressed='true']").focus({ preventScroll: true });
    };
    const text = [html("small", {}, sentence.name), html("span", { lang: languages[0] }, source)];
    return html("button", { click, "aria-pressed": sentence.name === state.sentence }, text, note && html("small", {}, note));
  }

  function contents(systems) {
    const caution = (text) => html("p", { class: "caution" }, text);
    const unknown = systems.filter((name) => !known.includes(name));
    if (unknown.length) return [caution(`This page has no system called ${unknown.join(" or ")}. Choose one above.`)];
    if (!state.sentence) return [caution(state.find ? `No sentence that this page holds matches “${state.find}”.` : "There is no sentence to show.")];
    const chosen = sentences.find((sentence) => sentence.name === state.sentence);
    const having = systems.filter((name) => chosen && Object.hasOwn(chosen.systems, name));
    const lacking = systems.filter((name) => !having.includes(name)).map((name) => naming(name).label);
    const choiceOf = (name) => {
      const place = state.systems.indexOf(name);
      const tell = (id) => change({ merges: Object.assign([...state.merges], { [place]: id }) }, false);
      return { id: state.merges[place], tell };
    };
    return [
      lacking.length ? caution(`This page does not hold ${state.sentence} for ${lacking.join(" or ")}. Choose a sentence above.`) : "",
      ...(having.length ? sentenceView(chosen, having, naming, choiceOf) : []),
    ];
  }

  function follow() {
    if (!location.hash.startsWith("#explorer?")) return;
    const given = new URLSearchParams(location.hash.slice("#explorer?".length));
    const systems = usual.map((name, i) => given.getAll("system")[i] ?? name);
    change({ systems, sentence: given.get("sentence") ?? "", find: given.get("find") ?? "", merges: given.getAll("merge") }, false);
    root.scrollIntoView();
  }

  const labels = selects.map((select, i) => html("label", {}, i ? "with" : "Compare", select));
  const choices = html("div", { class: "choices" }, known.length > 1 && labels, html("label", {}, "Find", search));
  root.replaceChildren(choices, count, list, view);
  update();
  follow();
  addEventListener("hashchange", follow);
  // A link to the address that the page already has causes no event.
  document.querySelector("nav a[href*='explorer']")?.addEventListener("click", () => root.scrollIntoView());
}

const explorerReady = readData().then((data) => start(document.getElementById("explorer-app"), data));
