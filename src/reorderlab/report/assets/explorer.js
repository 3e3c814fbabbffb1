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
    html("div", { class: "models" }, merge.models.map((model) => modelView(model, order)), (merge.scorers ?? []).map(costsView)),
  );
}

function systemView(name, record) {
  const merges = record.merges ?? [];
  const selected = html("div", { class: "selection" });

  function show(merge, node) {
    panel.querySelector(".selected")?.classList.remove("selected");
    node.classList.add("selected");
    selected.replaceChildren(fill(mergeView(merge, record.words), { open: "" }, []));
  }

  const panel = html("div", { class: "panel" }, html("h3", {}, name), translationDiagram(record, show));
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
    const patterns = record.lattice.patterns.map((text) => html("li", {}, html("code", {}, text)));
    panel.append(
      html("small", {}, "The lattice, with the original order on top and the chosen path in orange."),
      latticeDiagram(record.lattice, record.words),
      html(
        "details",
        {},
        html("summary", {}, `Patterns that made its branches: ${patterns.length}`),
        html("ul", { class: "notes" }, patterns),
      ),
    );
  }
  return panel;
}

function sentenceView(sentence, systems) {
  const first = sentence.systems[systems[0]];
  const entry = (name, text, lang = languages[1]) => [html("dt", {}, name), html("dd", { lang }, text)];
  const texts = html(
    "dl",
    { class: "texts" },
    entry("source", first.source, languages[0]),
    sentence.references.map((text) => entry("reference", text)),
    systems.map((name) => entry(name, sentence.systems[name].output)),
  );
  if (!first.words.length) return [texts];
  const tree = systems.map((name) => sentence.systems[name].tree).find((tree) => tree?.length);
  const parse = tree && html("details", { class: "panel", open: "" }, html("summary", {}, "Parse"), parseDiagram(tree));
  return [texts, ...systems.map((name) => systemView(name, sentence.systems[name])), parse || ""];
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

// A browser picks its fonts by these. A record names them unless they are the papers'.
let languages = ["zh", "en"];

function start(root, { sentences, pairs }) {
  languages = Object.values(sentences[0]?.systems ?? {})[0]?.languages ?? languages;
  const names = [...new Set(sentences.flatMap((sentence) => Object.keys(sentence.systems)))].sort();
  const initial = pairs.find((pair) => pair.every((name) => names.includes(name))) ?? names.slice(0, 2);
  const list = html("div", { class: "sentences" });
  const view = html("div", { class: "sentence" });
  const selects = initial.map((chosen) => {
    const options = names.map((name) => html("option", { value: name }, name));
    return Object.assign(html("select", { change: update }, options), { value: chosen });
  });

  function update() {
    const systems = [...new Set(selects.map((select) => select.value))];
    const buttons = rank(sentences, systems).map(({ sentence, source, note }) => {
      function click() {
        for (const other of buttons) other.setAttribute("aria-pressed", other === button);
        view.replaceChildren(...sentenceView(sentence, systems));
      }
      const name = html("small", {}, sentence.name);
      const text = html("span", { lang: languages[0] }, source);
      const button = html("button", { click }, name, text, note && html("small", {}, note));
      return button;
    });
    list.replaceChildren(...buttons);
    list.scrollTop = 0;
    if (buttons.length) buttons[0].click();
    else view.replaceChildren("There is no sentence to show.");
  }

  const labels = selects.map((select, i) => html("label", {}, i ? "with" : "Compare", select));
  root.replaceChildren(names.length > 1 ? html("div", { class: "choices" }, labels) : "", list, view);
  update();
}

const explorerReady = readData().then((data) => start(document.getElementById("explorer-app"), data));
