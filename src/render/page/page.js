
// The page: the history step by step, and the extending word of the chosen subset.

/**
 * @typedef {{vertex: number, target: number, word: number[], cycle: number[], sentence: string}} Step
 * @typedef {object} Data
 * @property {string[]} states
 * @property {string[]} letters
 * @property {number[][]} table one row of targets for each letter
 * @property {number[][]} vertices the states of each vertex, in the order of `row`
 * @property {number[]} row all states, so that each vertex is an interval
 * @property {Step[]} steps
 * @property {number[][]} complements
 * @property {string} preamble
 * @property {string} conclusion
 */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const allStates = data.states.map((_, state) => state);

const LETTER_COLOURS = ["#1971c2", "#e03131", "#2f9e44", "#9c36b5", "#0c8599", "#a87900", "#c2255c", "#495057"];
const COMPLEMENT_FILLS = ["#ffd8a8", "#b2f2bb", "#d0bfff", "#a5d8ff", "#ffc9c9", "#ffec99"];
const MAX_LABELLED_ARROWS = 40;
const MAX_SEARCHED_SETS = 20000;

const namesFitInside = data.states.every((name) => [...name].length <= 3);
const dial = new Dial(allStates.length, namesFitInside ? 220 : 185);

/** How many steps are shown. */
let shown = 0;
/** @type {Set<number>} */
const chosen = new Set();

/** @type {(text: string, length: number) => string} */
const clipped = (text, length) => ([...text].length > length ? `${[...text].slice(0, length - 1).join("")}…` : text);
/** @type {(states: number[]) => string} */
const setText = (states) => `{${states.map((state) => data.states[state]).join(", ")}}`;
/** @type {(word: number[]) => string} */
const wordText = (word) => word.map((letter) => data.letters[letter]).join(" ");
/** @type {(states: number[], letter: number) => number[]} */
const preimage = (states, letter) => allStates.filter((state) => states.includes(data.table[letter][state]));

/** @param {Element} svg @param {(state: number) => number} placeOf */
function drawStates(svg, placeOf) {
  const step = data.steps[shown - 1];
  for (const state of allStates) {
    const role = step?.target === state ? "target" : data.vertices[step?.vertex]?.includes(state) ? "source" : "";
    const group = shape(svg, "g", {
      class: `state ${role}`, "data-state": state, role: "button", tabindex: 0, "aria-pressed": String(chosen.has(state)),
    });
    const listed = data.complements.findIndex((complement) => complement.includes(state));
    if (listed >= 0 && shown === data.steps.length) {
      group.style.setProperty("--fill", COMPLEMENT_FILLS[listed % COMPLEMENT_FILLS.length]);
    }
    shape(group, "title", {}, data.states[state]);
    const centre = dial.point(placeOf(state));
    shape(group, "circle", { cx: centre.x, cy: centre.y, r: dial.dot });
    if (namesFitInside) {
      shape(group, "text", { ...centre, class: "inside", "font-size": Math.min(16, dial.dot * 1.05) }, data.states[state]);
    } else {
      // Along the radius, names do not run into each other.
      const point = dial.point(placeOf(state), dial.dot + 14);
      const isLeft = point.x < -1;
      const turn = (360 * placeOf(state)) / dial.count + (isLeft ? 90 : -90);
      const placing = { ...point, "font-size": 13, transform: `rotate(${turn} ${point.x} ${point.y})` };
      shape(group, "text", placing, clipped(data.states[state], 12)).style.textAnchor = isLeft ? "end" : "start";
    }
  }
}

function drawAutomaton() {
  const svg = byId("automaton");
  svg.replaceChildren();
  /** @type {Map<string, number[]>} */
  const arrows = new Map();
  data.table.forEach((row, letter) => row.forEach((to, from) => {
    if (!arrows.has(`${from} ${to}`)) arrows.set(`${from} ${to}`, []);
    arrows.get(`${from} ${to}`)?.push(letter);
  }));
  for (const [ends, letters] of arrows) {
    const [from, to] = ends.split(" ").map(Number);
    const label = letters.map((letter) => data.letters[letter]).join(",");
    const group = shape(svg, "g", { class: "arrow" });
    group.style.color = letters.length > 1 ? "#495057" : LETTER_COLOURS[letters[0] % LETTER_COLOURS.length];
    shape(group, "title", {}, label);
    const visible = arrows.size <= MAX_LABELLED_ARROWS ? clipped(label, 9) : "";
    if (from !== to) dial.arrow(group, from, to, visible);
    else if (namesFitInside) dial.loop(group, from, visible);
  }
  drawStates(svg, (state) => state);
}

function drawReductionGraph() {
  const svg = byId("reduction");
  svg.replaceChildren();
  const steps = data.steps.slice(0, shown);
  const cycles = steps.map((step) => step.cycle).filter((cycle) => cycle.length > 0);
  const merged = new Set(cycles.flat());
  /** @type {(vertex: number) => number[]} */
  const interval = (vertex) => [0, -1].map((end) => data.row.indexOf(data.vertices[vertex].at(end) ?? 0));

  const depths = allStates.map(() => 0);
  cycles.forEach((cycle) => depths.push(1 + Math.max(...cycle.map((child) => depths[child]))));
  const gap = Math.min(6, (namesFitInside ? 45 : 6) / Math.max(...depths));
  cycles.forEach((_, merge) => {
    const vertex = allStates.length + merge;
    const [first, last] = interval(vertex);
    const isNewest = merge === cycles.length - 1 && steps[shown - 1].cycle.length > 0;
    if (merged.has(vertex)) {
      shape(svg, "path", { class: "nesting", d: dial.arc(first - 0.2, last + 0.2, dial.dot + 6 + gap * depths[vertex]) });
    } else {
      shape(svg, "path", { class: `band ${isNewest ? "newest" : ""}`, d: dial.arc(first, last, 0), "stroke-width": 2.6 * dial.dot });
    }
  });
  steps.forEach((step, index) => {
    const look = index === shown - 1 ? "newest" : merged.has(step.vertex) ? "faint" : "";
    const group = shape(svg, "g", { class: `arrow ${look}` });
    shape(group, "title", {}, step.sentence);
    const [first, last] = interval(step.vertex);
    // A merged set's edge leaves from its band, between two states.
    const from = first === last ? first : Math.floor((first + last - 1) / 2) + 0.5;
    const isLabelled = look === "newest" || (look === "" && allStates.length <= 12);
    const label = isLabelled ? clipped(wordText(step.word), 16) : "";
    dial.arrow(group, from, data.row.indexOf(step.target), label, dial.dot * (first === last ? 1 : 1.3));
  });
  drawStates(svg, (state) => data.row.indexOf(state));
}

/**
 * A shortest properly extending word by exact search, or why there is none.
 * @param {number[]} subset
 * @returns {number[] | string}
 */
function search(subset) {
  const found = new Map([[subset.join(), { set: subset, word: /** @type {number[]} */ ([]) }]]);
  for (const { set, word } of found.values()) {
    for (const [letter, row] of data.table.entries()) {
      if (!set.every((state) => row.includes(state))) continue;
      const next = { set: preimage(set, letter), word: [letter, ...word] };
      if (next.set.length > set.length) return next.word;
      if (!found.has(next.set.join())) found.set(next.set.join(), next);
      if (found.size > MAX_SEARCHED_SETS) return "is served by no step, and too large a search for this page; try reachcert extend.";
    }
  }
  return "has no properly extending word, so it is unreachable: an exact search tried every predecessor.";
}

/** @param {number[]} subset @returns {{text: string, word?: number[]}} */
function extend(subset) {
  if (subset.length === 0) return { text: "Click states in either picture to choose a subset." };
  if (subset.length === allStates.length) return { text: "These are all states: the empty word reaches them, and no set is larger." };
  const name = setText(subset);
  if (data.complements.some((set) => set.length + subset.length === allStates.length && !set.some((state) => chosen.has(state)))) {
    return { text: `${name} is a maximal witness: it has no properly extending word, and is unreachable.` };
  }
  const serving = data.steps.filter((step) => chosen.has(step.target) && !data.vertices[step.vertex].some((state) => chosen.has(state)));
  const step = serving.sort((a, b) => a.word.length - b.word.length)[0];
  const word = step?.word ?? search(subset);
  if (typeof word === "string") return { text: `${name} ${word}` };
  const origin = step ? `the word of step ${data.steps.indexOf(step)}` : "a word from an exact search";
  return { text: `${name} is properly extended by ${origin}: ${wordText(word)}`, word };
}

function showSubset() {
  let set = allStates.filter((state) => chosen.has(state));
  const { text, word = [] } = extend(set);
  byId("answer").textContent = text;
  const table = /** @type {HTMLTableElement} */ (byId("preimages"));
  table.replaceChildren();
  for (const letter of [...word].reverse()) {
    set = preimage(set, letter);
    const row = table.insertRow();
    for (const cell of [`preimage under ${data.letters[letter]}`, setText(set), `size ${set.length}`]) row.insertCell().textContent = cell;
  }
}

function update() {
  const total = data.steps.length;
  byId("position").textContent = `${shown} of ${total} steps`;
  byId("sentence").textContent = shown === 0 ? data.preamble : `Step ${shown - 1}: ${data.steps[shown - 1].sentence}`;
  for (const id of ["first", "back"]) byId(id).toggleAttribute("disabled", shown === 0);
  for (const id of ["next", "last"]) byId(id).toggleAttribute("disabled", shown === total);
  drawAutomaton();
  drawReductionGraph();
  showSubset();
}

/** @param {Event} event @returns {boolean} whether the event was on a state */
function toggleState(event) {
  const node = event.target instanceof Element ? event.target.closest(".state") : null;
  if (!node) return false;
  const [picture, state] = [node.parentElement, Number(node.getAttribute("data-state"))];
  if (!chosen.delete(state)) chosen.add(state);
  update();
  if (event.type === "keydown") /** @type {SVGElement} */ (picture?.querySelector(`[data-state="${state}"]`))?.focus();
  return true;
}

/** @type {[id: string, key: string, act: () => void][]} */
const CONTROLS = [
  ["first", "Home", () => { shown = 0; }],
  ["back", "ArrowLeft", () => { shown = Math.max(shown - 1, 0); }],
  ["next", "ArrowRight", () => { shown = Math.min(shown + 1, data.steps.length); }],
  ["last", "End", () => { shown = data.steps.length; }],
  ["clear", "Escape", () => chosen.clear()],
];
for (const [id, , act] of CONTROLS) byId(id).addEventListener("click", () => { act(); update(); });
document.addEventListener("click", toggleState);
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const control = CONTROLS.find(([, key]) => key === event.key);
  if (control) {
    control[2]();
    update();
  }
  if (control || (["Enter", " "].includes(event.key) && toggleState(event))) event.preventDefault();
});

data.letters.slice(0, LETTER_COLOURS.length).forEach((name, letter) => {
  shape(byId("legend"), "span", {}, clipped(name, 14)).style.color = LETTER_COLOURS[letter];
});
const notes = [data.letters.length > LETTER_COLOURS.length ? "…" : "", namesFitInside ? "" : "loops not drawn"];
shape(byId("legend"), "small", {}, ` ${notes.join(" ")}`);
byId("conclusion").textContent = data.conclusion;
update();
