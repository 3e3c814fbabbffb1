// Pictures of one explanation. Text only ever enters the page as text nodes, never as markup.

const GAP = 6; // between boxes
const LEVEL = 22; // between the levels of a tree
const BOX = 24; // the height of a word's box
const LINKS = 80; // between source and output

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child));
  return element;
}

const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "14px system-ui, sans-serif";
const textWidth = (text) => ruler.measureText(text).width + 10;
const percent = (p) => (p < 0.005 ? "<1%" : `${Math.round(100 * p)}%`);

// Boxes of these widths, side by side.
function row(widths, gap = GAP) {
  let right = 1 - gap;
  return widths.map((width) => {
    const left = right + gap;
    right = left + width;
    return { left, right, middle: left + width / 2 };
  });
}

const rightEdge = (boxes) => boxes.at(-1)?.right ?? 0;

function box(place, top, text, style = "") {
  const width = place.right - place.left;
  return [
    svg("rect", { x: place.left, y: top, width, height: BOX, rx: 4, class: style }),
    svg("text", { x: place.middle, y: top + 17 }, text),
  ];
}

// Trees grow upwards from y = 0, so `top` is negative.
function diagram(name, width, top, bottom, ...shapes) {
  const size = { width: width + 2, height: bottom - top };
  const viewBox = `0 ${top} ${size.width} ${size.height}`;
  const picture = svg("svg", { class: "diagram", "aria-label": name, viewBox, ...size }, shapes);
  // A picture shrinks a little to fit before it scrolls.
  picture.style.cssText = `max-width: 100%; min-width: ${0.75 * size.width}px; height: auto`;
  return html("div", { class: "scroll" }, picture);
}

// The lines from a node down to its children.
const fork = (y, children) =>
  svg("path", { d: children.map((child) => `M${child.x},${child.y}V${y}H${children[0].x}`).join("") });

function parseDiagram(tree) {
  const isLeaf = (node) => typeof node[1] === "string";
  const leaves = (node) => (isLeaf(node) ? [node] : node.slice(1).flatMap(leaves));
  const places = row(leaves(tree).map((leaf) => Math.max(34, ...leaf.map(textWidth))));
  const lines = [];
  const labels = [];
  let next = 0;

  function draw(node) {
    let x;
    let y = -10;
    if (isLeaf(node)) {
      x = places[next].middle;
      lines.push(box(places[next++], 0, node[1]));
    } else {
      const children = node.slice(1).map(draw);
      x = (children[0].x + children.at(-1).x) / 2;
      y = Math.min(...children.map((child) => child.y)) - LEVEL;
      lines.push(fork(y, children));
    }
    labels.push(svg("text", { x, y: y + 4, class: "label" }, node[0]));
    return { x, y };
  }

  const root = draw(tree);
  return diagram("Parse tree", rightEdge(places), root.y - 10, BOX + 1, lines, labels);
}

const mergeId = ({ begin, split, end }) => `${begin}-${split}-${end}`;

// The BTG derivation above the source words; `onSelect` gets a merge.
function derivation(merges, places, disputed, onSelect) {
  const spans = new Map();
  const child = (begin, end) =>
    spans.get(`${begin}-${end}`) ?? { x: (places[begin].left + places[end - 1].right) / 2, y: 0 };
  const nodes = [];
  let top = 0;
  for (const merge of [...merges].sort((a, b) => a.end - a.begin - (b.end - b.begin))) {
    const children = [child(merge.begin, merge.split), child(merge.split, merge.end)];
    const x = (children[0].x + children[1].x) / 2;
    const y = Math.min(children[0].y, children[1].y) - LEVEL;
    spans.set(`${merge.begin}-${merge.end}`, { x, y });
    top = Math.min(top, y - 12);
    const text = merge.models.map((model) => percent(model.probability)).join(" ");
    const width = Math.max(16, 0.8 * textWidth(text));
    const node = svg(
      "g",
      {
        class: ["node", merge.inverted && "inverted", disputes(merge, disputed) && "differs"].filter(Boolean).join(" "),
        "data-merge": mergeId(merge),
        click: () => onSelect(merge),
      },
      fork(y, children),
      svg("rect", { x: x - width / 2, y: y - 8, width, height: 16, rx: 8 }),
      svg("text", { x, y: y + 4 }, text),
    );
    nodes.unshift(node); // Children are drawn later, over their parent's lines.
  }
  return { nodes, top };
}

// Positions as runs of neighbours: a phrase of a lattice path may skip words.
function runs(positions) {
  const sorted = [...positions].sort((a, b) => a - b);
  const firsts = sorted.filter((word, i) => sorted[i - 1] !== word - 1);
  const lasts = sorted.filter((word, i) => sorted[i + 1] !== word + 1);
  return firsts.map((first, i) => [first, lasts[i]]);
}

// For each source word, the place of its phrase in the output; NaN if it has no link.
function phraseRanks({ words, phrases }) {
  return words.map((_, word) => {
    const places = phrases.flatMap((phrase, place) => (phrase.source.includes(word) ? [place] : []));
    return places.reduce((sum, place) => sum + place, 0) / places.length;
  });
}

// The pairs of source words, i < j, that two outputs put in opposite orders.
function disputedPairs(first, second) {
  if (first.words.join(" ") !== second.words.join(" ")) return [];
  const [a, b] = [first, second].map(phraseRanks);
  return a.flatMap((_, j) => a.slice(0, j).flatMap((_, i) => ((a[i] - a[j]) * (b[i] - b[j]) < 0 ? [[i, j]] : [])));
}

// How many of those pairs this merge decides.
const disputes = ({ begin, split, end }, disputed) =>
  disputed.filter(([i, j]) => begin <= i && i < split && split <= j && j < end).length;

function translationDiagram(record, disputed, onSelect) {
  const phrases = record.phrases.filter((phrase) => phrase.source.length || phrase.target.length);
  const texts = phrases.map((phrase) => phrase.target.join(" "));
  const sourceWidths = record.words.map((word) => Math.max(24, textWidth(word)));
  const targetWidths = texts.map(textWidth);

  // Both rows are stretched to one width, so that a link slants only where a phrase has moved.
  const width = Math.max(rightEdge(row(sourceWidths)), rightEdge(row(targetWidths)));
  const stretched = (widths) => {
    const extra = (width - rightEdge(row(widths))) / widths.length;
    return row(widths.map((own) => own + extra));
  };
  const [source, target] = [stretched(sourceWidths), stretched(targetWidths)];

  const starts = phrases.map((phrase) => Math.min(...phrase.source));
  const crosses = (a, b) => Number.isFinite(starts[b]) && (starts[a] - starts[b]) * (a - b) < 0;
  const [top, middle, bottom] = [BOX, BOX + LINKS / 2, BOX + LINKS];
  const links = phrases.flatMap((phrase, i) =>
    runs(phrase.source).map(([first, last]) => {
      const [a, b] = [source[first].left + 3, source[last].right - 3];
      const [c, d] = [target[i].left + 3, target[i].right - 3];
      return svg("path", {
        class: phrases.some((_, other) => crosses(i, other)) ? "link moved" : "link",
        d: `M${a},${top} C${a},${middle} ${c},${middle} ${c},${bottom} H${d}
            C${d},${middle} ${b},${middle} ${b},${top} Z`,
      });
    }),
  );

  const tree = derivation(record.merges ?? [], source, disputed, onSelect);
  return diagram(
    "Source words linked to output phrases",
    width,
    tree.top,
    bottom + BOX + 1,
    tree.nodes,
    links,
    record.words.map((word, i) => box(source[i], 0, word, disputed.flat().includes(i) ? "differs" : "")),
    texts.map((text, i) => box(target[i], bottom, text)),
  );
}

// Every path has the same length, so an arc's column is the number of words before it.
// The original order is the top lane; each branch takes the first lane that is free under it.
function layOutLattice(arcs, words) {
  const leaving = new Map(arcs.map((arc) => [arc.from, []]));
  for (const arc of arcs) leaving.get(arc.from).push(arc);
  const nodes = new Map([[0, { column: 0, lane: 0 }]]);
  const lanes = [];

  function place(first) {
    const start = nodes.get(first.from).column;
    const chain = [first];
    while (!nodes.has(chain.at(-1).to) && leaving.has(chain.at(-1).to)) {
      chain.push(onward(chain.at(-1).to, start + chain.length));
    }
    const end = start + chain.length;
    let lane = lanes.findIndex((taken) => taken.every(([a, b]) => b < start || end < a));
    if (lane < 0) lane = lanes.push([]) - 1;
    lanes[lane].push([start, end]);
    chain.forEach((arc, i) => {
      Object.assign(arc, { column: start + i, lane });
      if (!nodes.has(arc.to)) nodes.set(arc.to, { column: start + i + 1, lane });
    });
  }

  const onward = (node, column) =>
    leaving.get(node).find((arc) => arc.word === words[column]) ?? leaving.get(node)[0];
  place(onward(0, 0));
  for (const arc of [...arcs].sort((a, b) => a.from - b.from)) {
    if (arc.lane === undefined) place(arc);
  }
  return { nodes, lanes: lanes.length };
}

function latticeDiagram(lattice, words) {
  const arcs = lattice.arcs.map(([from, to, word, probability], number) => {
    return { from, to, word, probability, style: lattice.path.includes(number) ? "chosen" : "" };
  });
  const { nodes, lanes } = layOutLattice(arcs, words);
  const widths = [];
  for (const arc of arcs) widths[arc.column] = Math.max(widths[arc.column] ?? 0, textWidth(arc.word));
  const [gap, height] = [16, BOX + 16];
  const columns = row([0, ...widths], gap).slice(1);

  function point(number) {
    const { column, lane } = nodes.get(number);
    return [column ? columns[column - 1].right + gap / 2 : gap / 2, lane * height + BOX / 2];
  }

  const lines = arcs.map((arc) => {
    const [[x0, y0], [x1, y1]] = [point(arc.from), point(arc.to)];
    const y = arc.lane * height + BOX / 2;
    return svg("path", { class: arc.style, d: `M${x0},${y0}V${y}H${x1}V${y1}` });
  });
  const boxes = arcs.map((arc) => {
    const [place, top] = [columns[arc.column], arc.lane * height];
    const weight = svg("text", { x: place.middle, y: top - 3, class: "label" }, percent(arc.probability));
    return [box(place, top, arc.word, arc.style), arc.probability < 1 && weight];
  });
  lines.sort((a, b) => a.classList.length - b.classList.length); // The chosen path goes on top.
  return diagram("Lattice", rightEdge(columns) + gap, -14, lanes * height - 14, lines, boxes);
}
