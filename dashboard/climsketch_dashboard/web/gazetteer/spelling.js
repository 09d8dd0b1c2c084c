// Names and coordinates as people type them. Python's spatial/spelling.py does the same.

/** Letters that Unicode does not take apart into a base and an accent, and signs inside a word. */
const PLAIN = new Map(
  Object.entries({
    ...{ ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ħ: "h", ə: "a", ς: "σ", ß: "ss", æ: "ae", œ: "oe", þ: "th" },
    ...{ "&": " and ", "'": "", "’": "", "‘": "", "`": "" },
  }),
);
const NOT_PLAIN = new RegExp(`[${[...PLAIN.keys()].join("")}]`, "g");
const NUMBER = String.raw`[0-9]+(?:\.[0-9]*)?|\.[0-9]+`;
const ANGLE = `([+-]?)(${NUMBER})(?: ?°(?: ?(${NUMBER}) ?'(?: ?(${NUMBER}) ?(?:"|''))?)?)?`;
const BETWEEN = "(?: ?[,;/] ?| )";
const POINTS = [
  `()${ANGLE}()${BETWEEN}()${ANGLE}()`,
  `()${ANGLE} ?([NSEW])${BETWEEN}?()${ANGLE} ?([NSEW])`,
  `([NSEW]) ?${ANGLE}()${BETWEEN}?([NSEW]) ?${ANGLE}()`,
].map((form) => new RegExp(`^${form}$`));

/**
 * In lower case and without accents or punctuation. "Saint" is "st".
 * @param {string} text
 * @returns {string[]}
 */
export const wordsOf = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Lm}\p{Cf}]/gu, "")
    .replace(NOT_PLAIN, (letter) => PLAIN.get(letter) ?? letter)
    .replaceAll("saint", "st")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** @param {string} text */
export const folded = (text) => wordsOf(text).join("");

/**
 * How many letters must be added, dropped, changed or swapped with the next.
 * @param {string} a
 * @param {string} b
 */
export function editsBetween(a, b) {
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  let earlier = last;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const cost = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && b[j - 1] === a[i - 2];
      row.push(swapped ? Math.min(cost, earlier[j - 2] + 1) : cost);
    }
    [earlier, last] = [last, row];
  }
  return last[b.length];
}

/**
 * Latitude and longitude in "38.7, -9.1", "38.7°N 9.1°W" or "38°43′N 9°08′W".
 * @param {string} text
 * @returns {[number, number] | null}
 */
export function typedPoint(text) {
  let plain = text
    .replace(/[−–]/g, "-")
    .replace(/[º˚]/g, "°")
    .replace(/[′’]/g, "'")
    .replace(/[″”]/g, '"')
    .replace(/[()[\]\s]+/g, " ")
    .trim()
    .toUpperCase();
  if (!plain.includes(".") && plain.match(/[0-9],[0-9]/g)?.length === 2) plain = plain.replace(/([0-9]),(?=[0-9])/g, "$1.");
  const match = POINTS.map((form) => form.exec(plain)).find(Boolean);
  if (!match) return null;
  const [first, second] = [angleOf(match.slice(1, 7), "N"), angleOf(match.slice(7), "E")];
  if (!first || !second || first.isLatitude === second.isLatitude) return null;
  return first.isLatitude ? [first.degrees, second.degrees] : [second.degrees, first.degrees];
}

/**
 * @param {string[]} parts
 * @param {string} unmarked The direction if no letter gives one.
 */
function angleOf([before, sign, whole, minutes = "0", seconds = "0", after], unmarked) {
  const letter = before || after || unmarked;
  const backwards = "SW".includes(letter);
  if (Math.max(Number(minutes), Number(seconds)) >= 60 || (sign === "-" && backwards)) return null;
  const size = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return { isLatitude: "NS".includes(letter), degrees: sign === "-" || backwards ? -size : size };
}
