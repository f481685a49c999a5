"use strict";
// Drawing on a circle. Nothing here knows about automata.

/** @typedef {{x: number, y: number}} Point */

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 * @returns {SVGElement}
 */
function shape(parent, tag, attributes, text = "") {
  const element = /** @type {SVGElement} */ (document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return parent.appendChild(element);
}

/** @type {(from: Point, to: Point, distance: number) => Point} */
function towards(from, to, distance) {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** @type {(point: Point) => string} */
const at = (point) => `${point.x.toFixed(1)},${point.y.toFixed(1)}`;

/** Evenly spaced places on a circle, clockwise from the top. */
class Dial {
  /** @param {number} count @param {number} radius */
  constructor(count, radius) {
    this.count = count;
    this.radius = radius;
    this.dot = Math.min(21, (Math.PI * radius * 0.62) / count);
  }

  /** @param {number} place @param {number} [outwards] @returns {Point} */
  point(place, outwards = 0) {
    const angle = (2 * Math.PI * place) / this.count;
    const radius = this.radius + outwards;
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  }

  /** @param {number} first @param {number} last @param {number} outwards @returns {string} */
  arc(first, last, outwards) {
    const radius = this.radius + outwards;
    const long = Number(last - first > this.count / 2);
    const [from, to] = [this.point(first, outwards), this.point(last, outwards)];
    return `M${at(from)} A${radius},${radius} 0 ${long} 1 ${at(to)}`;
  }

  /**
   * An arrow between two places. It bends to one side, so that the way back looks different.
   * @param {Element} group @param {number} from @param {number} to @param {string} label
   * @param {number} [clearance] how far from the first place it starts
   */
  arrow(group, from, to, label, clearance = this.dot) {
    const [p, q] = [this.point(from), this.point(to)];
    const [inwards, aside] = Math.hypot(q.x - p.x, q.y - p.y) < 4 * this.dot ? [0.5, 0.3] : [0.42, 0.13];
    const bend = { x: (p.x + q.x) * inwards - (p.y - q.y) * aside, y: (p.y + q.y) * inwards + (p.x - q.x) * aside };
    const [start, end] = [towards(p, bend, clearance), towards(q, bend, this.dot + 1)];
    shape(group, "path", { d: `M${at(start)} Q${at(bend)} ${at(towards(end, bend, 6))}` });
    arrowhead(group, bend, end);
    const middle = { x: (start.x + end.x) / 4 + bend.x / 2, y: (start.y + end.y) / 4 + bend.y / 2 };
    if (label) shape(group, "text", middle, label);
  }

  /** @param {Element} group @param {number} place @param {string} label */
  loop(group, place, label) {
    const spread = (this.dot * this.count) / (2 * Math.PI * this.radius);
    const [left, right] = [-spread, spread].map((side) => this.point(place + side, 2.7 * this.dot));
    const [start, end] = [left, right].map((handle) => towards(this.point(place), handle, this.dot));
    shape(group, "path", { d: `M${at(start)} C${at(left)} ${at(right)} ${at(end)}` });
    arrowhead(group, right, end);
    if (label) shape(group, "text", this.point(place, 2.3 * this.dot + 15), label);
  }
}

/** @param {Element} group @param {Point} from @param {Point} tip */
function arrowhead(group, from, tip) {
  const base = towards(tip, from, 9);
  const [dx, dy] = [(tip.y - base.y) * 0.42, (base.x - tip.x) * 0.42];
  const corners = [tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }];
  shape(group, "polygon", { points: corners.map(at).join(" ") });
}
