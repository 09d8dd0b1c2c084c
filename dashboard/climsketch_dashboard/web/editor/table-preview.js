// What was read from a table, before it is loaded: its curve, and the account of every part.
import { el } from "../shared/dom.js";

/**
 * @typedef {object} Account See climsketch.scenarios.reading.account.
 * @property {{ name: string, words: string }[]} used
 * @property {{ reason: string, names: string[], count?: number }[]} setAside `count` may exceed the names given.
 *
 * @typedef {object} Curve
 * @property {number} first
 * @property {number} given The first year that the table has. History comes before it.
 * @property {ArrayLike<number>} values
 * @property {string} unit
 */

const [WIDTH, HEIGHT, LEFT, EDGE, FOOT] = [360, 150, 44, 10, 22];
const [MOST_NAMED, YEARS_OF_HISTORY, SMOOTHING_YEARS] = [4, 50, 5];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.append(...children);
  return node;
}

/** @param {number} value */
const brief = (value) => `${Number(value.toPrecision(3))}`.replace("-", "−");

/**
 * The emissions that history's CO2 implies jump from year to year.
 * @param {number[]} values
 * @param {number} t
 * @param {number} end
 */
function smoothed(values, t, end) {
  const reach = Math.min(SMOOTHING_YEARS, t, end - t);
  return values.slice(t - reach, t + reach + 1).reduce((sum, value) => sum + value) / (2 * reach + 1);
}

/**
 * With some history before it, against which a wrong column or unit stands out.
 * @param {Curve} curve
 */
export function curvePicture({ first, given, values, unit }) {
  const [from, last] = [Math.max(first, given - YEARS_OF_HISTORY), first + values.length - 1];
  const all = Array.from(values);
  const shown = all.map((value, t) => (first + t < given ? smoothed(all, t, given - first) : value)).slice(from - first);
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const x = (/** @type {number} */ year) => LEFT + ((year - from) / (last - from)) * (WIDTH - LEFT - EDGE);
  const y = (/** @type {number} */ value) => EDGE + (high > low ? (high - value) / (high - low) : 0.5) * (HEIGHT - FOOT - EDGE);
  const line = (/** @type {number} */ start, /** @type {number} */ end, /** @type {string} */ kind) =>
    svg("polyline", { class: kind, points: shown.slice(start - from, end - from + 1).map((value, t) => `${x(start + t)},${y(value)}`).join(" ") });
  const levels = [low, ...(high > low ? [high] : []), ...(y(0) > y(high) + 14 && y(0) < y(low) - 14 ? [0] : [])];
  const years = [from, last, ...(x(given) > x(from) + 45 && x(given) < x(last) - 45 ? [given] : [])];
  const words = `From ${brief(values[given - first])} ${unit} in ${given} to ${brief(values[last - first])} in ${last}.`;
  return el(
    "figure",
    {},
    svg(
      "svg",
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
      ...levels.flatMap((level) => [
        svg("line", { x1: LEFT, x2: WIDTH - EDGE, y1: y(level), y2: y(level) }),
        svg("text", { x: LEFT - 6, y: y(level) + 4, "text-anchor": "end" }, brief(level)),
      ]),
      ...years.map((year, i) => svg("text", { x: x(year), y: HEIGHT - 4, "text-anchor": ["start", "end", "middle"][i] }, `${year}`)),
      line(from, given, "past"),
      line(given, last, "given"),
    ),
    el("figcaption", {}, words, from < given && " Grey is history, smoothed."),
  );
}

/** @param {Account["setAside"][number]} aside */
function asideItem({ reason, names, count = names.length }) {
  const [named, rest] = [names.slice(0, MOST_NAMED), names.slice(MOST_NAMED)];
  const unlisted = count > names.length ? `, and ${count - names.length} more` : "";
  const more = rest.length > 0 && el("details", {}, el("summary", {}, `${count - MOST_NAMED} more`), el("bdi", {}, rest.join(", ")), unlisted);
  return el("li", {}, el("bdi", {}, named.join(", ")), el("span.muted", {}, `: ${reason}`), more);
}

/**
 * @param {Account} account
 * @param {string[]} cautions
 */
export function accountList({ used, setAside }, cautions) {
  const part = (/** @type {string} */ title, /** @type {Node[]} */ items, kind = "") =>
    items.length ? [el("h4", {}, title), el("ul", { className: kind }, ...items)] : [];
  return [
    ...part("Check", cautions.map((caution) => el("li", {}, caution)), "doubts"),
    ...part("Used", used.map(({ name, words }) => el("li", {}, el("bdi", {}, name), el("span.muted", {}, `: ${words}`)))),
    ...part("Set aside", setAside.map(asideItem)),
  ];
}
