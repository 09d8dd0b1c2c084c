// What the offline page's reader did not use, and why. It mirrors climsketch.scenarios.reading.account.
import { InputError } from "../shared/errors.js";
import { yearOf } from "./cells.js";
import { YEAR_HEADING } from "./layout.js";

/**
 * @typedef {import("./cells.js").Row} Row
 * @typedef {{ used: { name: string, words: string }[], setAside: { reason: string, names: string[] }[] }} Account
 */

const NEEDS_THE_SERVER = "without the server, the page reads one column of CO₂";

/**
 * Any further column of numbers could have changed the answer, so it is a remark too.
 * @param {{ numeric: string[], text: string[], lines: number[] }} left
 * @param {string[]} remarks
 * @returns {Account["setAside"]}
 */
export function setAside({ numeric, text, lines }, remarks) {
  if (numeric.length) remarks.push(`Set aside ${numeric.map((name) => `'${name}'`).join(", ")}: ${NEEDS_THE_SERVER}. \`climsketch serve\` also reads parts, methane and sulphur.`);
  return [
    { reason: NEEDS_THE_SERVER, names: numeric },
    { reason: "remarks", names: text },
    { reason: "titles, notes or totals", names: lines.map((line) => `line ${line}`) },
  ].filter(({ names }) => names.length);
}

/**
 * A second table may be of another unit or region, and must not pass for more of the first.
 * @param {string[]} header
 * @param {Row[]} rows From the first with a year on.
 */
export function refuseASecondTable(header, rows) {
  const second = rows.find(({ cells }) => {
    const filled = cells.filter(Boolean).map((cell) => cell.toLowerCase());
    const isHeader = filled.length > 1 && filled.some((cell) => cell.length < 7 && YEAR_HEADING.test(cell)) && filled.every((cell) => yearOf(cell) === null);
    return isHeader && `${filled}` !== `${header.filter(Boolean)}`;
  });
  if (second) throw new InputError(`Line ${second.line} begins a second table, and without the server the page reads one. Remove it, or use \`climsketch serve\`.`);
}

/**
 * A year far from all the others is mistyped.
 * @param {{ line: number, year: number }[]} rows Ascending by year.
 * @param {string[]} remarks
 */
export function checkForSlips(rows, remarks) {
  for (const odd of rows.length > 1 ? [rows[0], rows[rows.length - 1]] : []) {
    const rest = rows.filter((row) => row !== odd);
    const [first, last] = [rest[0].year, rest[rest.length - 1].year];
    if (first < 1700 || last > 2500) continue;
    const [gap, span] = [Math.min(Math.abs(odd.year - first), Math.abs(odd.year - last)), last - first];
    const isAmid = rest.length > 2 && rest.some(({ line }) => line < odd.line) && rest.some(({ line }) => line > odd.line);
    const words = `Line ${odd.line}: the year ${odd.year} is far from the others`;
    if ((odd.year >= 10 && odd.year < 1000 && gap > 1000) || (isAmid && gap > Math.max(span, 500))) throw new InputError(`${words}. Mend or remove it.`);
    if ((isAmid && gap > span) || (span && gap > Math.max(5 * span, 500))) remarks.push(`${words}. Is it mistyped?`);
  }
}
