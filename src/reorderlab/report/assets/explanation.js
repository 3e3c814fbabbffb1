// Why each system ordered one sentence as it did.

// A browser picks its fonts by these. A record names them unless they are the papers'.
let languages = ["zh", "en"];

function modelView(model, order) {
  const largest = Math.max(1, ...model.features.map(([, weight]) => Math.abs(weight)));
  const features = model.features.map(([description, weight]) => {
    const length = (50 * Math.abs(weight)) / largest;
    const style = `width: ${length}%; margin-left: ${weight > 0 ? 50 : 50 - length}%`;
    return html(
      "div",
      { class: "feature" },
      html("span", {}, description),
      html("i", { class: weight > 0 ? "inverts" : "", style }),
      html("span", {}, (weight > 0 ? "+" : "") + weight.toFixed(2)),
    );
  });
  const title = html("strong", {}, `${model.name}: ${percent(model.probability)} ${order}`);
  return html("div", {}, title, features);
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

function systemView({ label, description }, record) {
  const merges = record.merges ?? [];
  const selected = html("div", { class: "selection" });

  function show(merge, node) {
    panel.querySelector(".selected")?.classList.remove("selected");
    node.classList.add("selected");
    selected.replaceChildren(fill(mergeView(merge, record.words), { open: "" }, []));
  }

  const panel = html("div", { class: "panel" }, html("h3", {}, label, description && html("small", {}, description)));
  panel.append(translationDiagram(record, show));
  if (!record.merges && jumped(record)) {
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
    const widest = panel.querySelector(".node.inverted") ?? panel.querySelector(".node");
    widest.dispatchEvent(new Event("click"));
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

function sentenceView(sentence, systems, naming) {
  const first = sentence.systems[systems[0]];
  const entry = (name, text, lang = languages[1]) => [html("dt", {}, name), html("dd", { lang }, text)];
  const texts = html(
    "dl",
    { class: "texts" },
    entry("source", first.source, languages[0]),
    sentence.references.map((text) => entry("reference", text)),
    systems.map((name) => entry(naming(name).label, sentence.systems[name].output)),
  );
  if (!first.words.length) return [texts];
  const tree = systems.map((name) => sentence.systems[name].tree).find((tree) => tree?.length);
  const parse = tree && html("details", { class: "panel", open: "" }, html("summary", {}, "Parse"), parseDiagram(tree));
  return [texts, ...systems.map((name) => systemView(naming(name), sentence.systems[name])), parse || ""];
}
