// One place's own climate, in the form that model/outlook.js works with: climsketch.response.earth.outlook.
/** @import { Pattern } from "./patterns.js" */
/** @import { Climate, Count, Place } from "./types.js" */
import { average, dot } from "../shared/tools.js";
import { closeMapOf } from "./close-map.js";
import { START, STEP, curveOf } from "./counts.js";
import { patternOf, weightsOf } from "./patterns.js";

const TELLING_WARMING = 2; // a count matters if this much changes it notably
const [NOTABLE_DAYS, NOTABLE_DEGREE_DAYS, NOTABLE_PEOPLE] = [3, 100, 0.02];
const FAMILIAR = 2; // days a year today

/** @typedef {(variable: string, season?: string, threshold?: number) => Promise<any>} FieldOf */

const total = (/** @type {Iterable<number>} */ values) => [...values].reduce((sum, value) => sum + value, 0);

/** Between counts, so that the page stays alive while a large country is worked out. */
const breath = () => new Promise((resolve) => setTimeout(resolve));

/** At each threshold. The first that changes notably matters.
 * @param {Climate} climate @param {Place} place @param {Count} count @param {any} warming its field */
async function countedAt({ errorScores }, place, count, warming) {
  const own = [];
  for (const threshold of count.thresholds) {
    const { values, parts, error, at } = curveOf(place, count, threshold);
    const curve = { start: START, step: STEP, values: Float32Array.from(values), shifts: errorScores.map((score) => error * score) };
    const measure = { variable: count.variable, threshold, today: at(0), ...patternOf(warming, weightsOf(place.spots, parts)), curve, matters: false };
    own.push({ count, measure, change: Math.abs(at(TELLING_WARMING) - at(0)) });
    await breath();
  }
  const ofPeople = place.isPoint ? Infinity : Math.max(NOTABLE_PEOPLE * place.people, 1); // a town's are all in it or all out
  const notable = count.leastDays ? ofPeople : count.of === "mean" ? NOTABLE_DEGREE_DAYS : NOTABLE_DAYS;
  const changing = own.filter(({ change }) => change >= notable);
  const first = changing.find(({ measure, change }) => measure.today >= FAMILIAR || change >= 3 * notable) ?? changing[0];
  if (first) first.measure.matters = true;
  return own;
}

/** @param {Climate} climate @param {Place} place @param {any} warming */
async function countsAt(climate, place, warming) {
  const counts = [];
  for (const count of climate.counts) counts.push(...(await countedAt(climate, place, count, warming)));
  const degreeDays = counts.filter(({ count }) => count.of === "mean").sort((a, b) => a.change - b.change);
  for (const { measure } of degreeDays.slice(0, -1)) measure.matters = false;
  return counts;
}

/** @param {any} field @param {Place} place */
function regionalAt(field, { area }) {
  const pattern = patternOf(field, area);
  if (!pattern) return [];
  const rising = average(pattern.slopes.map((slope, world) => Number(TELLING_WARMING * slope + Math.tanh(TELLING_WARMING) * pattern.offsets[world] > 0)));
  return [{ variable: field.quantity.name, ...pattern, matters: Math.max(rising, 1 - rising) >= field.quantity.leastAgreement }];
}

/** @param {Climate["past"]} past @param {Pattern} pattern @param {number | null} observed */
function pastOf({ periods, moved: [linear, eased] }, { slopes, offsets }, observed) {
  const changes = slopes.map((slope, world) => slope * linear[world] + offsets[world] * eased[world]).sort();
  const [mean, middle] = [average(changes), (changes.length - 1) / 2];
  const forcedSd = Math.sqrt(average(changes.map((change) => (change - mean) ** 2)));
  return { ...periods, observed, best: (changes[Math.floor(middle)] + changes[Math.ceil(middle)]) / 2, forcedSd };
}

/**
 * @param {Climate} climate
 * @param {Place} place
 * @param {FieldOf} fieldOf gives a field's packet
 * @param {() => Promise<any>} warmth gives the fine maps of the annual mean temperature
 */
export async function outlookOf(climate, place, fieldOf, warmth) {
  const [{ since, seasons, monthsFromSeasons }, { spots }] = [climate, place];
  const [warming, rains, regional] = await Promise.all([
    fieldOf(climate.warming),
    Promise.all(seasons.map(({ name }) => fieldOf(climate.rain, name))),
    Promise.all(climate.regional.map((variable) => fieldOf(variable))),
  ]);
  const byMonth = (/** @type {"mean" | "high" | "low" | "rain" | "slopes"} */ part) =>
    Float64Array.from({ length: 12 }, (_, month) => total(spots.map((spot) => spot.share * spot[part][month])));
  const [rain, slopes, homes] = [byMonth("rain"), byMonth("slopes"), weightsOf(spots, spots.map(({ share }) => share))];
  const wetter = /** @type {Pattern[]} */ (rains.map((field) => patternOf(field, homes)));
  const rainByMonth = (/** @type {keyof Pattern} */ part) => Float64Array.from(monthsFromSeasons, (row) => dot(row, wetter.map((each) => average(each[part]))));

  const counts = await countsAt(climate, place, warming);
  // A number of days, at a threshold that people take for hot or cold.
  const lead = counts.findIndex(({ count, measure }) => measure.matters && count.thresholds.slice(0, 2).includes(measure.threshold) && count.of !== "mean" && !count.leastDays);
  const leading = counts[lead]?.measure;
  const measures = [
    { variable: climate.warming, today: average(byMonth("mean")), ...patternOf(warming, homes) },
    ...counts.map(({ measure }) => measure),
    { variable: climate.rain, today: total(rain), ...wetter[0] },
    ...regional.flatMap((field) => regionalAt(field, place)),
  ];
  const amounts = seasons.map(({ name, months, scarceBelow }) => {
    const fallen = total(months.map((month) => place.rain[month]));
    return [name, { total: fallen, scarce: fallen < scarceBelow }];
  });
  return {
    since,
    months: { high: byMonth("high"), low: byMonth("low"), rain },
    byMonth: { warming: slopes.map((slope) => slope / average(slopes)), rainSlopes: rainByMonth("slopes"), rainOffsets: rainByMonth("offsets") },
    amounts: Object.fromEntries(amounts),
    measures: measures.map((measure) => ({ threshold: null, today: null, curve: null, matters: true, since, ...measure })),
    roles: { warming: 0, rain: counts.length + 1, lead: lead + 1 },
    height: place.isPoint ? spots[0].height : null,
    inhabited: place.people > 0,
    closeMap: closeMapOf(spots, await (leading ? fieldOf(leading.variable, undefined, leading.threshold) : warmth())),
    past: pastOf(climate.past, /** @type {Pattern} */ (patternOf(warming, place.area)), place.observed),
  };
}
