// A table as a pathway: joined to history, with its other forcing and the emulator's answer.
// On the server, climsketch.scenarios.joining and packets/supply.py do this.
import { FORCINGS, IN_STEP_SOURCE, NO_FORCING, OWN_FORCING, followed, measuredPast, withoutGasesForcing } from "../model/drivers.js";
import { InputError } from "../shared/errors.js";
import { clamp, intervalOf } from "../shared/tools.js";

/**
 * @typedef {import("./table.js").Table} Table
 * @typedef {import("../model/drivers.js").Pathway & { horizons: number[], earliestHorizon: number }} Pathway
 * @typedef {{ carbon: import("../model/drivers.js").Carbon, pathways: Record<string, Pathway>, response: { seriesFromRest: Function } }} Kit
 */

const [EARLIEST_CALENDAR_YEAR, MOST_FORCING] = [1700, 30];

/**
 * A value for each year from `first` to `last`, held level beyond the ends.
 * @param {number[]} years
 * @param {ArrayLike<number>} values
 * @param {number} first
 * @param {number} last
 */
export const interpolated = (years, values, first, last) =>
  Float64Array.from({ length: last - first + 1 }, (_, t) => {
    const i = intervalOf(years, first + t);
    const share = clamp((first + t - years[i]) / (years[i + 1] - years[i]), 0, 1);
    return share === 1 ? values[i + 1] : values[i] + share * (values[i + 1] - values[i]);
  });

/**
 * @param {Table} table
 * @param {number[]} limits Of CO2.
 */
function checkValues({ years, columns }, [lowest, highest]) {
  const outside = columns.co2?.findIndex((ppm) => !(ppm >= lowest && ppm <= highest)) ?? -1;
  if (columns.co2 && outside >= 0) {
    const ppm = columns.co2[outside];
    const cure = ppm > 0 && ppm < 0.02 ? "That looks like a mole fraction: multiply it by a million." : "Give ppm (about 425 today), or head emissions with a unit such as Gt CO2/yr.";
    throw new InputError(`CO₂ in year ${years[outside]} is ${ppm}, outside ${lowest}-${highest} ppm. ${cure}`);
  }
  if (FORCINGS.some((part) => columns[part]?.some((value) => Math.abs(value) > MOST_FORCING)))
    throw new InputError(`Other forcing is beyond ±${MOST_FORCING} W/m². Give it in W/m², relative to pre-industrial times.`);
}

/**
 * Its years: history comes before a calendar path, and the horizons are those of its kind.
 * @param {Kit} kit
 * @param {Table} table
 * @param {number} mostYears Of the weather that the page holds.
 */
function spanOf({ carbon, pathways }, { years, notes }, mostYears) {
  const [past, experiment] = [pathways[carbon.history], pathways.piControl];
  const [start, ownLast] = [years[0], years[years.length - 1]];
  const idealised = notes.years === "idealised" || start < EARLIEST_CALENDAR_YEAR || start > Math.max(...past.horizons);
  const first = idealised ? start : Math.min(start, past.first);
  if (ownLast - first >= mostYears)
    throw new InputError(`The scenario runs from ${first} to ${ownLast}, and without the server the page holds ${mostYears} years. Shorten it, or use \`climsketch serve\`.`);
  const [like, shift] = idealised ? [experiment, first - experiment.first] : [past, 0];
  const earliestHorizon = like.earliestHorizon + shift;
  const ends = [...like.horizons.map((year) => year + shift), ownLast].filter((year) => year >= earliestHorizon && year - first < mostYears);
  return { idealised, first, ownLast, lastFixed: like.lastFixed + shift, earliestHorizon, horizons: [...new Set(ends)].sort((a, b) => a - b) };
}

/**
 * A saved scenario's gases, for every year.
 * @param {Kit} kit
 * @param {Table} table
 * @param {number} first
 * @param {number} last
 */
function gasesIn({ carbon }, { years, gases }, first, last) {
  const given = Object.entries(gases).map(([header, values]) => {
    const gas = carbon.gases.find((each) => each.header === header);
    if (!gas) throw new InputError(`This page knows no gas headed '${header}'. Export the page from a newer climsketch.`);
    if (years[0] > first) throw new InputError(`Without the server, the page reads ${gas.name} only with its history, as it is saved. Use \`climsketch serve\`.`);
    const wrong = values.findIndex((mt) => !(mt >= 0 && mt <= gas.most));
    if (wrong >= 0) throw new InputError(`In year ${years[wrong]}, ${gas.name} is ${values[wrong]}, outside 0-${gas.most}. Give it in ${gas.unit}.`);
    return [gas.name, interpolated(years, values, first, last)];
  });
  return /** @type {import("../model/gases.js").Emitted} */ (Object.fromEntries(given));
}

/**
 * What to tell someone whose table starts far from the record, as climsketch.scenarios.history does.
 * @param {Kit} kit
 * @param {Table} table
 */
export function remarksOnStart({ carbon }, { years, columns, notes }) {
  const kind = columns.emissions ? "emissions" : "co2";
  const [{ known, within }, t, value] = [carbon.record[kind], years[0] - carbon.measured.first, columns[kind]?.[0] ?? NaN];
  if (notes.years || !(Math.abs(value - known[t]) > within[t])) return [];
  const [unit, check] =
    kind === "co2" ? ["ppm", "that it is CO₂ alone, and the world's mean"] : ["Gt a year", "the unit, and that it is the whole world's CO₂, fossil plus land"];
  const [own, recorded] = [value, known[t]].map((each) => Number(each.toPrecision(4)));
  return [`CO₂ in ${years[0]} is ${own} ${unit}, far from the record of ${recorded}. It is taken as it stands: check ${check}.`];
}

/**
 * Every year's drivers. Beyond the table's last year, what it gives or borrows is held level.
 * @param {Kit} kit
 * @param {Table} table
 * @param {ReturnType<typeof spanOf>} span
 * @param {string} otherSource
 */
function joined(kit, table, span, otherSource) {
  const { years, columns } = table;
  const { idealised, first, ownLast, lastFixed, horizons } = span;
  const [past, last] = [measuredPast(kit), Math.max(...horizons)];
  const recorded = idealised ? 0 : clamp(years[0] - past.first, 0, lastFixed + 1 - past.first);
  const known = [...Array.from({ length: recorded }, (_, t) => past.first + t), ...years];
  const extended = (/** @type {Float64Array} */ history, /** @type {number[]} */ values) =>
    interpolated(known, [...history.subarray(0, recorded), ...values], first, last);
  const lender = Object.hasOwn(kit.pathways, otherSource) ? kit.pathways[otherSource] : past;
  const [other, aerosol, volcanic] = FORCINGS.map((part) => {
    const [own, none] = [columns[part], new Float64Array(last - first + 1)];
    if (otherSource === OWN_FORCING) return own ? extended(past[part], own) : none;
    const row = (/** @type {number} */ t) => clamp(Math.min(first + t, ownLast) - lender.first, 0, lender.co2.length - 1);
    return otherSource === NO_FORCING ? none : none.map((_, t) => lender[part][row(t)]);
  });
  const gases = gasesIn(kit, table, first, last);
  const borrowed = { ...past, ...span, named: false, assessed: null, otherSource, other, aerosol, volcanic, co2: other.map(() => 0), gases };
  const pathway = Object.keys(gases).length ? { ...borrowed, ...withoutGasesForcing(kit, borrowed, otherSource) } : borrowed;
  const implied = () => followed(kit, { ...pathway, otherSource: OWN_FORCING, gases: {} }, past.co2.subarray(0, recorded), false).emissions;
  const given = columns.emissions ? extended(implied(), columns.emissions) : extended(past.co2, columns.co2 ?? []);
  const { co2, emissions, cutFrom } = followed(kit, pathway, given, Boolean(columns.emissions));
  return { ...pathway, co2, emissions: columns.emissions ? emissions : null, cutFrom };
}

/**
 * A saved scenario's note on its other forcing is believed as long as its columns agree with it.
 * @param {Kit} kit
 * @param {Table} table
 * @param {ReturnType<typeof spanOf>} span
 */
function withForcing(kit, table, span) {
  const usual = span.idealised ? NO_FORCING : table.columns.emissions ? IN_STEP_SOURCE : kit.carbon.history;
  const source = table.notes["other forcing"]?.trim() ?? "";
  const known = [NO_FORCING, IN_STEP_SOURCE, ...Object.keys(kit.carbon.gases[0].tenths)].includes(source);
  if (Object.keys(table.gases).length) {
    if (table.columns.other || (source && !known) || (span.idealised && source && source !== NO_FORCING))
      throw new InputError("Beside its gases, a scenario takes its other forcing from an SSP or RCP, in step with CO2, or none. Mend its note, and remove any column of it.");
    return joined(kit, table, span, source || usual);
  }
  if (!table.columns.other) return joined(kit, table, span, usual);
  const own = joined(kit, table, span, OWN_FORCING);
  if (!known) return own;
  const noted = joined(kit, table, span, source);
  const agree = own.other.every((value, t) => span.first + t > span.ownLast || Math.abs(value - noted.other[t]) <= 0.01);
  return !agree ? own : source === IN_STEP_SOURCE ? noted : { ...own, otherSource: source };
}

/**
 * @param {Kit} kit
 * @param {Table} table
 * @param {number} mostYears
 */
export function pathwayOf(kit, table, mostYears) {
  checkValues(table, kit.carbon.limits);
  const { cutFrom, ...pathway } = withForcing(kit, table, spanOf(kit, table, mostYears));
  const horizons = pathway.horizons.filter((year) => year < (cutFrom ?? Infinity));
  if (cutFrom !== null && (cutFrom <= pathway.ownLast || !horizons.length))
    throw new InputError(
      `These emissions take CO₂ out of its limits of ${kit.carbon.limits.join("-")} ppm in year ${cutFrom}. Check their unit (today's are about 41 Gt CO₂ a year), or end the scenario sooner.`,
    );
  const name = table.notes.scenario || "custom";
  return { ...pathway, name, title: name, code: undefined, assumes: undefined, horizons, series: kit.response.seriesFromRest(kit, pathway) };
}
