// Why each system ordered one sentence as it did.

// A browser picks its fonts by these. A record names them unless they are the papers'.
let languages = ["zh", "en"];

const signed = (weight) => (weight > 0 ? "+" : "") + weight.toFixed(2);

function modelView(model, order) {
  const shown = model.features.reduce((sum, [, weight]) => sum + weight, 0);
  const rest = (model.total ?? shown) - shown;
  const rows = Math.abs(rest) < 0.005 ? model.features : [...model.features, ["all other features", rest]];
  const largest = Math.max(1, ...rows.map(([, weight]) => Math.abs(weight)));
  const features = rows.map(([description, weight]) => {
    const length = (50 * Math.abs(weight)) / largest;
    const style = `width: ${length}%; margin-left: ${weight > 0 ? 50 : 50 - length}%`;
    const bar = html("i", { class: weight > 0 ? "inverts" : "", style });
    return html("div", { class: "feature" }, html("span", {}, description), bar, html("span", {}, signed(weight)));
  });
  const odds = `in all, the log odds of inverting: ${percent(1 / (1 + Math.exp(-model.total)))}`;
  const cells = [html("span", {}, odds), html("span", {}), html("span", {}, signed(model.total ?? 0))];
  const total = "total" in model && html("div", { class: "feature total" }, cells);
  const title = html("strong", {}, `${model.name}: ${percent(model.probability)} ${order}`);
  return html("div", {}, title, features, total, legend(model));
}

const LABELS =
  "A label names the parse tree's node over a block. If no node fits it exactly, the label has three parts: " +
  "the node at its left edge, the smallest around it, and the node at its right edge.";
const TERMS = {
  ADJP: "adjective phrase", ADVP: "adverb phrase", CP: "clause with a marker", DNP: "phrase with 的",
  DP: "determiner phrase", IP: "clause", LCP: "phrase of place", NP: "noun phrase", PP: "prepositional phrase",
  QP: "number phrase", VP: "verb phrase", AD: "adverb", CC: "conjunction", CD: "number", DEC: "的 after a clause",
  DEG: "的 after an owner", DT: "determiner", JJ: "adjective", LC: "word of place", M: "measure word", NN: "noun",
  NR: "name", NT: "noun of time", P: "preposition", PN: "pronoun", PU: "punctuation", VA: "adjective as a verb",
  VC: "是", VE: "有", VV: "verb", NULL: "no node",
};

// What the labels, tags and word classes in a model's features mean.
function legend({ features, classes = {} }) {
  const text = features.map(([description]) => description).join(" & ");
  const values = [...text.matchAll(/(?:label|tag) = (\S+)/g)].flatMap(([, value]) => value.split(/[^A-Z]+/));
  const terms = [...new Set(values)].filter((term) => Object.hasOwn(TERMS, term));
  const entries = [
    ...Object.entries(classes).map(([number, words]) => `class ${number}: words such as ${words.join(", ")}.`),
    ...terms.map((term) => `${term}: ${TERMS[term]}.`),
    ...(text.includes("label = ") ? [LABELS] : []),
  ];
  return entries.length > 0 && html("small", { class: "legend" }, entries.join(" "));
}

// Whether each phrase follows what came before it in the source, precedes it, or neither.
function orientationsView({ phrases, words }) {
  const hierarchical = phrases.some((phrase) => phrase.orientations?.length === 8);
  const names = ["in order", "swapped", ...(hierarchical ? ["jump left", "jump right"] : ["apart"])];
  const rows = phrases.map((phrase) => {
    const cells = names.map((_, k) =>
      html("td", { class: k === phrase.orientation ? "number main" : "number" }, phrase.orientations ? percent(phrase.orientations[k]) : ""),
    );
    const source = html("td", { lang: languages[0] }, phrase.source.map((word) => words[word]).join(" "));
    return html("tr", {}, source, html("td", {}, phrase.target.join(" ")), cells);
  });
  const heading = html("tr", {}, ["source", "output", ...names].map((name, k) => html("th", { class: k > 1 ? "number" : "" }, name)));
  const summary = html("summary", {}, "The reordering model: how each phrase tends to follow the one before. What it did is bold.");
  return html("details", { class: "orientations", open: "" }, summary, html("div", { class: "scroll" }, html("table", { class: "figures" }, heading, rows)));
}

const MOVES = { _INS_GAP_: "leave a gap", _JMP_FWD_: "jump forward", _CONT_CEPT_: "continue", _TRANS_SLF_: "copy" };

function inPlainWords(operation) {
  return (
    MOVES[operation] ??
    operation
      .replace(/^_JMP_BCK_/, "jump back to gap ")
      .replace(/^_INS_/, "drop ")
      .replace(/^_DEL_/, "add ")
      .replace(/^_TRANS_(.*)_TO_(.*)$/, "$2 → $1")
      .replaceAll("^_^", " ")
  );
}

function operationsView({ phrases }) {
  const items = phrases.map((phrase) => html("li", {}, phrase.operations.map(inPlainWords).join("; ")));
  const summary = html("summary", {}, "The operations that the operation sequence model scored, phrase by phrase");
  return html("details", { class: "operations" }, summary, html("ol", {}, items));
}

function costsView({ name, straight, inverted }) {
  const costs = `straight pays ${straight.toFixed(2)}, inverted ${inverted.toFixed(2)}`;
  return html("div", {}, html("strong", {}, `${name}: ${costs}`));
}

function scorerView({ name, cost, pairs }, words) {
  const wishes = pairs.map(([i, j, score, paid]) => {
    const [first, second] = score > 0 ? [j, i] : [i, j];
    const block = (place) => html("span", { class: "block", lang: languages[0] }, words[place]);
    const outcome = ` by ${Math.abs(score).toFixed(2)}${paid ? ", which the output pays" : ""}`;
    return html("li", {}, "wants ", block(first), " before ", block(second), outcome);
  });
  const summary = html("summary", {}, `Scorer ${name}: this order pays ${cost.toFixed(2)}`);
  return html("details", { class: "scorer", open: "" }, summary, html("ul", { class: "notes" }, wishes));
}

const OVERRULED =
  "No model here favours this order. The language model, the choice of phrases or a scorer outweighed them.";
const overruled = ({ models }) => models.length > 0 && models.every((model) => model.probability < 0.5);

function mergeView(merge, words) {
  const order = merge.inverted ? "inverted" : "straight";
  const block = (begin, end) => {
    const all = words.slice(begin, end);
    const shown = all.length > 7 ? [...all.slice(0, 3), "…", ...all.slice(-3)] : all;
    return html("span", { class: "block", lang: languages[0] }, shown.join(" "));
  };
  const blocks = [block(merge.begin, merge.split), block(merge.split, merge.end)];
  return html(
    "details",
    { class: `merge ${order}` },
    html("summary", {}, html("b", {}, order), blocks),
    overruled(merge) && html("small", { class: "doubt" }, OVERRULED),
    html("div", { class: "models" }, merge.models.map((model) => modelView(model, order)), (merge.scorers ?? []).map(costsView)),
  );
}

// The swaps on a lattice's chosen path, as its patterns spell them.
function chosenSwaps({ arcs, path }, words) {
  const { nodes } = layOutLattice(arcs.map(([from, to, word]) => ({ from, to, word })), words);
  const swaps = [];
  let begin = 0;
  path.forEach((number, place) => {
    if (nodes.get(arcs[number][1]).lane > 0) return; // It is still inside a branch.
    const taken = path.slice(begin, place + 1).map((arc) => arcs[arc][2]).join(" ");
    for (let split = begin + 1; split <= place; split++) {
      const [a, b] = [words.slice(begin, split).join(" "), words.slice(split, place + 1).join(" ")];
      if (taken === `${b} ${a}`) swaps.push(`[${a}] ⇄ [${b}]`);
    }
    begin = place + 1;
  });
  return swaps;
}

// Whether a phrase-based decoder left the order of its input, which is a lattice's path if it has one.
function jumped({ phrases, words, lattice }) {
  const input = lattice?.arcs.length ? lattice.path.map((arc) => lattice.arcs[arc][2]) : words;
  return phrases.flatMap((phrase) => phrase.source).some((word, place) => words[word] !== input[place]);
}

// `disputed` are the pairs that the other system orders otherwise. `choice` has the id of the merge
// to explain, if the reader has chosen one, and is told of a new one.
function systemView({ label, description }, record, disputed, choice) {
  const merges = record.merges ?? [];
  const selected = html("div", { class: "selection" });

  function show(merge) {
    const node = panel.querySelector(`[data-merge="${mergeId(merge)}"]`);
    panel.querySelector(".selected")?.classList.remove("selected");
    node.classList.add("selected");
    selected.replaceChildren(fill(mergeView(merge, record.words), { open: "" }, []));
  }

  function choose(merge) {
    show(merge);
    choice.tell(mergeId(merge));
  }

  const panel = html("div", { class: "panel" }, html("h3", {}, label, description && html("small", {}, description)));
  panel.append(translationDiagram(record, disputed, choose));
  if (disputed.length) panel.append(html("small", {}, "Yellow marks the words and merges that the two systems order differently."));
  if (record.preordered) {
    const inner = { label: "After its source was reordered" };
    return fill(panel, {}, [systemView(inner, record.preordered, [], choice)]);
  }
  if (record.phrases.some((phrase) => phrase.orientations)) panel.append(orientationsView(record));
  if (record.phrases[0]?.operations) panel.append(operationsView(record));
  if (!record.merges && !record.aligned && jumped(record)) {
    const cause = record.lattice ? "No pattern made all of this order: the" : "The";
    const text = `${cause} decoder jumped between phrases. Its other scores outweighed the distortion cost.`;
    panel.append(html("small", { class: "doubt" }, text));
  }
  if (merges.length) {
    const inversions = merges.filter((merge) => merge.inverted).length;
    const hint =
      "Each merge shows its models' probabilities of the order chosen; inversions are orange. " +
      "Click one for its weightiest features: a positive weight favours inversion.";
    const all = html(
      "details",
      {},
      html("summary", {}, `All merges: ${merges.length - inversions} straight, ${inversions} inverted`),
      merges.map((merge) => mergeView(merge, record.words)),
    );
    panel.append(html("small", {}, hint), selected, all);
    // It opens where the systems differ most, or else on the widest inversion.
    const worth = (merge) => [mergeId(merge) === choice.id, disputes(merge, disputed), merge.inverted, merge.end - merge.begin];
    const better = (a, b) => worth(b).map((value, k) => value - worth(a)[k]).find((gap) => gap) ?? 0;
    show([...merges].sort(better)[0]);
  }
  panel.append(...(record.scorers ?? []).map((scorer) => scorerView(scorer, record.words)));
  if (record.lattice?.arcs.length) {
    const swaps = chosenSwaps(record.lattice, record.words);
    const isUsed = (text) => swaps.some((swap) => text.includes(swap));
    const patterns = (used) =>
      record.lattice.patterns
        .filter((text) => isUsed(text) === used)
        .map((text) => html("li", { class: used ? "used" : "" }, used && "On the path: ", html("code", {}, text)));
    panel.append(
      html("small", {}, "The lattice, with the original order on top and the chosen path in orange."),
      latticeDiagram(record.lattice, record.words),
      html("ul", { class: "notes" }, patterns(true)),
      html(
        "details",
        {},
        html("summary", {}, `Patterns that made its other branches: ${patterns(false).length}`),
        html("ul", { class: "notes" }, patterns(false)),
      ),
    );
  }
  return panel;
}

// On a narrow screen, the explained merge may lie beyond the edge of its picture.
function revealMerges(view) {
  for (const node of view.querySelectorAll(".selected rect")) {
    const frame = node.closest(".scroll");
    const [inner, outer] = [node, frame].map((each) => each.getBoundingClientRect());
    frame.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2);
  }
}

function sentenceView(sentence, systems, naming, choiceOf) {
  const first = sentence.systems[systems[0]];
  const entry = (name, text, lang = languages[1]) => [html("dt", {}, name), html("dd", { lang }, text)];
  const texts = html(
    "dl",
    { class: "texts" },
    entry("source", first.source, languages[0]),
    sentence.references.map((text) => entry("reference", text)),
    systems.map((name) => entry(naming(name).label, sentence.systems[name].output)),
  );
  const title = html("h3", {}, `Sentence: ${sentence.name}`);
  if (!first.words.length) return [title, texts];
  const disputed = disputedPairs(first, sentence.systems[systems.at(-1)]);
  const tree = systems.map((name) => sentence.systems[name].tree).find((tree) => tree?.length);
  const parse = tree && html("details", { class: "panel", open: "" }, html("summary", {}, "Parse"), parseDiagram(tree));
  const panels = systems.map((name) => systemView(naming(name), sentence.systems[name], disputed, choiceOf(name)));
  return [title, texts, ...panels, parse || ""];
}
