// Drives the page by pointing, clicks and keys, and looks only at what it shows.
// biome-ignore-all lint/correctness/noUnusedVariables: explain.rs calls each test by its name.

const find = (selector) => document.querySelector(selector);
const count = (selector) => document.querySelectorAll(selector).length;
const point = (element, type = "mouseenter") => element.dispatchEvent(new MouseEvent(type));
const item = (start) =>
  [...document.querySelectorAll("li")].find((item) => item.textContent.startsWith(start));
const possible = () =>
  [...document.querySelectorAll(".possible text")].map((name) => name.textContent).join(" ");

function expect(actual, wanted) {
  if (wanted instanceof RegExp ? !wanted.test(actual) : actual !== wanted)
    throw new Error(`${actual} is not ${wanted}`);
}

function choose(states) {
  for (const state of document.querySelectorAll("[data-state]")) {
    if ((state.ariaPressed === "true") !== states.includes(Number(state.dataset.state))) {
      state.dispatchEvent(new MouseEvent("click"));
    }
  }
  return find("#pointed").textContent;
}

function aWordNarrowsTheStates() {
  expect(count("details[open]"), 0);
  const after = [...item("Starting and staying").querySelectorAll("kbd")].map((input) => {
    point(input);
    return `${input.textContent}: ${possible()}`;
  });
  expect(after.join("; "), "wait: booting idle off online; power: booting off; power: booting");
  expect(count("[data-from].lit"), 2);
  point(find('[data-from="1"][data-to="1"]'));
  expect(find("#pointed").textContent, "bricked → bricked: dial, flash, hangup, power, wait");
  point(find('[data-state="3"]'));
  expect(`${count("[data-from].lit")} ${count('[data-from="3"].lit')}`, "3 3");
}

function stepsBuildTheGraph() {
  point(item("step 3"));
  expect(count("[data-step]:not(.later) path"), 4);
  point(item("step 4"));
  expect(count("[data-step]:not(.later) path"), 5 + 2);
  point(item("step 4"), "mouseleave");
  expect(count(".later, .lit"), 0);

  expect(choose([0, 1, 2, 3, 4, 6]), /^step 4: b a a leads/);
  expect(choose([1, 2, 3, 4, 6]), /^No step/);
  find('[data-state="0"]').dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  expect(find("#pointed").textContent, /^step 4/);
}

function reasonsShowTheirArrows() {
  const reason = item("letter c never enters state q2");
  point(reason);
  expect(`${count("[data-from].lit")} ${count('[data-to="2"].lit')}`, "7 0");
  expect(`${possible()}, ${find(".marked").dataset.state}`, "q1 q2 q3 q4 q6, 2");
  point(reason, "mouseleave");
  expect(count(".pointed, .lit, .marked, .possible"), 0);
}

function everySubsetHasAStep() {
  for (let mask = 1; mask < 63; mask++) {
    const subset = [0, 1, 2, 3, 4, 5].filter((state) => (mask >> state) & 1);
    const [, held, lacked] = choose(subset).match(/with q(\d) and without {(.*?)}/);
    expect(subset.includes(Number(held)), true);
    expect(subset.filter((state) => lacked.includes(`q${state}`)).length, 0);
  }
}

function namesAreText() {
  point(find("[data-from]"));
  expect(find("#pointed").textContent, /<\/script><img src=x/);
  expect(count("img"), 0);
  expect(document.title, /completely reachable/);
}

function report(test) {
  let outcome = "passed";
  try {
    test();
  } catch (error) {
    outcome = error.stack;
  }
  document.body.appendChild(document.createElement("output")).textContent = outcome;
}
