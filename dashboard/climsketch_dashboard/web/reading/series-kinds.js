// What a column's heading says that it holds. climsketch.scenarios.reading.series_kinds defines it.
import { InputError } from "../shared/errors.js";

const CO2_PER_CARBON = 44.009 / 12.011;
const NAMES_CO2 = /co.?2|co\?|carbon.dioxide/;
const PPM = /ppm|[uμ]mol|1e-0?6|parts per million/;
const EMISSIONS = /[eé]mi(ss|si)/;
const EQUIVALENT = /(co.?2|c02|ppmv?|[kmg]t.?c)[\W_]{0,2}(e|eq|[eäé]qu?iv[a-z]*)(?![a-z])|[eäé]quiv|(?<![a-z])[eäé]q(?![a-z])|eqco2|kyoto|gwp/;
const ALL_GASES = /(?<![a-z])ghgs?(?![a-z])|greenhouse|treibhaus|all.gases/;
const OTHER_GAS = /ppb|ppt|ch4|n2o|sf6|methane|nitrous|monoxide|(black|organic).carbon|so2|sul(f|ph)ur|nh3|nf3|c\d?f\d|(?<![a-z])(h?c?fc|[ns]ox|nmvoc|[bo]c(?![a-z]))/;
const NEITHER =
  /w ?\/? ?m-?\^?2|forcing|growth|unc(ert|[^a-z]|$)|price|\$|usd|cumul|capita|intensity|sink|budget|non.?co2|%|temperature|gross|(\/|per[ _]) ?(decade|century|month|week|day)/;
const [FOSSIL, LAND] = [/fossil|(?<![a-z])ffi(?![a-z])/, /afolu|lulucf|(?<![a-z])(land|e?luc)(?![a-z])/];
const TONNES = "[ _-]?(?:metric[ _-])?(?:ton(?:ne)?[sn]?|t)";
const GIGATONNES = /** @type {const} */ ([
  [1, `gt|pg|petagrams?|(?:giga|billions?(?: of)?|bn|mrd\\.?|10\\^?9|1e9)${TONNES}`],
  [1e-3, `mm?t|tg|teragrams?|(?:mega|millions?(?: of)?|mio\\.?|10\\^?6|1e6)${TONNES}`],
  [1e-6, `kt|gg|(?:kilo|thousands?(?: of)?|1,?000)${TONNES}`],
  [1e-9, "ton(?:ne)?s|t(?=[ _]?co2)"],
]);
const MASS = new RegExp(
  `(?<![a-z])(?:${GIGATONNES.map(([, form]) => `(${form})`).join("|")})` +
    "(?:[\\W_]{0,2}(?:of[ _])?(?:(?<carbon>co2-c|carbon(?!.dioxide)|c(?!\\d))|(?<co2>co.?2|c02|carbon.dioxide)))?(?:yr)?(?![a-z])",
  "g",
);

export const HOW_TO_STATE_THE_UNIT =
  "Carbon and CO₂ differ by 3.67 times, so head the column 'emissions (Gt CO2/yr)', or with Mt CO2, Gt C or Mt C.";

/** @param {string} text */
const massesIn = (text) =>
  [...text.matchAll(MASS)].map((mass) => ({
    scale: GIGATONNES[mass.slice(1).findIndex(Boolean)][0] * (mass.groups?.carbon ? CO2_PER_CARBON : 1),
    ofWhat: mass.groups?.carbon ?? mass.groups?.co2,
    before: text.slice(0, mass.index),
  }));

/** @param {string} label */
const isEquivalent = (label) => EQUIVALENT.test(label) || (ALL_GASES.test(label) && !NAMES_CO2.test(label.replace(MASS, "")));

/** @param {string} label */
export const isConcentration = (label) =>
  (PPM.test(label) || /co.?2|concentra|^(mean|average|value)$/.test(label)) &&
  ![EMISSIONS, NEITHER, OTHER_GAS].some((form) => form.test(label)) &&
  !isEquivalent(label) &&
  !massesIn(label).length;

/** @param {string} label */
export function isOnlyAPart(label) {
  if (/(excl\w*|without)\W+(land|lulucf|afolu)/.test(label)) return true;
  if (/incl|with|total|net/.test(label) && !FOSSIL.test(label)) return false;
  return FOSSIL.test(label) !== LAND.test(label) || /removal|uptake|reduction|sequest|captur|avoided|cement|flaring|industrial.process/.test(label);
}

/**
 * @param {string} label The heading, with any unit that stands under it or in its cells.
 * @param {string[]} title The lines above it. All is in lower case.
 * @returns {{ scale: number | null, stated: boolean }} `scale` is in Gt CO2 a year, or null for ppm.
 *   It is not `stated` if that rests on no unit, or on "Gt" under the name of CO2.
 */
export function kindOf(label, title) {
  const refusal = (/** @type {string} */ text, /** @type {string} */ words) => new InputError(`'${text.slice(0, 80)}' ${words}`);
  // Above a column of CO2, "not CO2e" and "the 450 ppm CO2e target" describe something else.
  const aboutIt = title.filter((line) => !(NAMES_CO2.test(label) && /\b(not|no|only|excl\w*)\b|\d ?(ppm|[mg]t)/.test(line)));
  const saysEquivalent = (/** @type {string} */ line) =>
    /co.?2|ppm|concentra|emi/.test(line) && (NAMES_CO2.test(label) ? EQUIVALENT.test(line) : isEquivalent(line));
  const equivalent = isEquivalent(label) ? label : aboutIt.find(saysEquivalent);
  if (equivalent) throw refusal(equivalent, "is CO₂-equivalent, which counts other gases as if they were CO₂. That is not usable: give CO₂ alone.");

  const above = title.join("\n");
  const unnamed = !NAMES_CO2.test(label) && !PPM.test(label + above);
  if (NEITHER.test(label) || OTHER_GAS.test(label) || (unnamed && OTHER_GAS.test(above) && !NAMES_CO2.test(above)))
    throw refusal(label || above, "is not a CO₂ concentration in ppm, nor yearly emissions of CO₂. Give one of those.");
  if (PPM.test(label)) return { scale: null, stated: true };

  let masses = massesIn(label);
  if (!masses.length && !PPM.test(above)) masses = massesIn(above).filter(({ before }) => !/\d ?$/.test(before));
  if (!masses.length && !EMISSIONS.test(label || (unnamed ? above : ""))) return { scale: null, stated: false };
  if (isOnlyAPart(label)) throw refusal(label, "is only part of the world's emissions. Give their net total, fossil plus land.");
  const stated = masses.filter(({ ofWhat }) => ofWhat);
  const meant = stated.length || !NAMES_CO2.test(label) ? stated : masses;
  const multiplied = masses.some(({ before }) => /(thousands?|[mb]illions?|(?<!\d)1,?000?|10\^\d+|1e\d+)( of)?[ _]?$/.test(before));
  if (multiplied || new Set(meant.map(({ scale }) => scale)).size !== 1)
    throw refusal(label || above, `is not a CO₂ concentration, and as emissions it has no clear unit. ${HOW_TO_STATE_THE_UNIT}`);
  return { scale: meant[0].scale, stated: stated.length > 0 };
}
