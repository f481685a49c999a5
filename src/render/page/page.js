// What the reader points at lights up in the pictures. The `data-` attributes say what that is.

/** @type {(selector: string) => HTMLElement[]} */
const findAll = (selector) =>
  /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @type {(list: string | undefined) => string[]} */
const split = (list) => list?.split(" ") ?? [];

const [machine] = findAll("svg");
const [note] = findAll("#pointed");
const [states, arrows] = [findAll("[data-state]"), findAll("[data-from]")];

/** The step that leads to the set that the reader has chosen by clicking. */
function noteOnChoice() {
  const chosen = findAll('[aria-pressed="true"]').map((state) => state.dataset.state);
  if (chosen.length === 0) {
    return "Point at a state, an arrow, an input or a reason. Click states to ask about their set.";
  }
  if (chosen.length === states.length) return "These are all states, which takes no input.";
  const step = findAll("[data-until]").find(
    ({ dataset }) =>
      chosen.includes(dataset.holds) &&
      !split(dataset.lacks).some((state) => chosen.includes(state)),
  );
  return step?.textContent ?? "No step below leads to this set. `reach` tells if any word does.";
}

/** @param {HTMLElement | undefined} source */
function spotlight(source) {
  const about = source?.dataset ?? {};
  const [possible, meant] = [split(about.states), new Set(split(about.arrows))];
  for (const arrow of arrows) {
    const { from, to } = arrow.dataset;
    const isLit = arrow === source || from === about.state || meant.has(`${from}-${to}`);
    arrow.classList.toggle("lit", isLit);
  }
  for (const state of states) {
    state.classList.toggle("possible", possible.includes(state.dataset.state ?? ""));
    state.classList.toggle("marked", state.dataset.state === about.marked);
  }
  for (const part of findAll("[data-step]")) {
    part.classList.toggle("later", Number(part.dataset.step) > Number(about.until));
    part.classList.toggle("lit", part.dataset.step === about.until);
  }
  machine.classList.toggle("pointed", source !== undefined && about.until === undefined);
  const isPart = "state" in about || "from" in about;
  const titles = findAll("[data-from].lit title").map((title) => title.textContent);
  note.textContent = isPart ? titles.join(" | ") : noteOnChoice();
  if (source?.matches("kbd")) note.textContent = "After this input, the blue states are possible.";
}

for (const source of findAll("[data-states], [data-until], [data-state], [data-from]")) {
  if (!arrows.includes(source)) source.tabIndex = 0;
  for (const type of ["mouseenter", "focus"])
    source.addEventListener(type, () => spotlight(source));
  for (const type of ["mouseleave", "blur"])
    source.addEventListener(type, () => spotlight(undefined));
}

for (const state of states) {
  const toggle = () => {
    state.ariaPressed = String(state.ariaPressed !== "true");
    note.textContent = noteOnChoice();
  };
  state.role = "button";
  state.addEventListener("click", toggle);
  state.addEventListener("keydown", (event) => event.key === "Enter" && toggle());
}
spotlight(undefined);
