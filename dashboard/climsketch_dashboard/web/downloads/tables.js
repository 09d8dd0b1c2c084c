// The scenario and its results as CSV.
import { METHOD_NAMES, referenceName } from "../shared/format.js";
import { creditNote, forcingNote, modelNote, scenarioCredit } from "../scene/notes.js";
import { countedWords } from "../scene/counts.js";
import { isGiven, unitAt } from "../scene/area-curves.js";
import { referenceWords } from "../scene/quantities.js";
import { extrapolatedOnShow } from "../scene/sea.js";
import { partColumns, seaNotes } from "./sea-table.js";

const quoted = (text) => `"${text.replace(/\s+/g, " ").trim().replaceAll('"', '""')}"`;

const cell = (value) => (Object.is(value, -0) ? "-0.0" : value);

/** Each note opens with "# ", so that no name in it can start a formula in a spreadsheet. */
function csv(notes, columns, { first, co2 }) {
  const lines = Object.entries(notes).map(([key, text]) => quoted(`# ${key}: ${text}`));
  lines.push(["year", ...Object.keys(columns)].join());
  co2.forEach((_, t) =>
    lines.push([first + t, ...Object.values(columns).map((column) => cell(column[t]))].join()),
  );
  return `${lines.join("\n")}\n`;
}

const gasColumns = (kit, emitted) => Object.fromEntries(kit.carbon.gases.flatMap(({ name, header }) => (emitted[name] ? [[header, emitted[name]]] : [])));

/** The layout of Scenario.to_csv, which Scenario.read turns back into the same scenario. */
export function scenarioCsv({ kit, run }) {
  const gases = gasColumns(kit, run.pathway.gases ?? {});
  const givesGases = Object.keys(gases).length > 0;
  const credit = scenarioCredit({ kit, run });
  const { idealised, otherSource, other, aerosol, volcanic } = run.pathway;
  return csv(
    {
      ...(run.emissionsGiven && { format: "2" }),
      ...(givesGases && { format: "3" }),
      scenario: run.title,
      years: idealised ? "idealised" : "calendar",
      "other forcing": otherSource,
      ...(credit && { credit }),
    },
    {
      ...(run.emissionsGiven ? { emissions_gtco2_per_year: run.emissions } : { co2_ppm: run.co2 }),
      ...(givesGases ? gases : { other_forcing_wm2: other, of_which_aerosol_wm2: aerosol, of_which_volcanic_wm2: volcanic }),
    },
    run,
  );
}

export function seriesCsv(scene, cards) {
  const { kit, run, unit, state, place, field } = scene;
  const emitted = (run.emissionsGiven || state.draws === "emissions") && { emissions_gtco2_per_year: run.emissions };
  const columns = { co2_ppm: run.co2, ...emitted, extrapolated: run.extrapolated.map(Number) };
  const { parts } = field.quantity;
  const notes = {
    scenario: run.title,
    model: modelNote(scene),
    method: METHOD_NAMES[kit.method],
    forcing: forcingNote(scene),
    temperatures: `deg${state.units} above ${referenceName(run.pathway, state.reference).replace("–", "-")}`,
    band: kit.response.words.bands(kit).inTable,
    seed: `${state.seed}`,
    credit: creditNote(scene),
  };
  const add = (name, values, { change } = unit) =>
    (columns[name] = Array.from(values, (value) => (Number.isNaN(value) ? "" : change(value).toFixed(4))));

  const prefixes = ["global", parts && "sea", place && isGiven(field, place) && "place"].filter(Boolean);
  if (parts) Object.assign(notes, seaNotes(scene));
  function describePlace() {
    notes.place = place.title + (place.small && !field.quantity.count && !parts ? " (smaller than a grid cell)" : "");
    if (field.hasWeather || parts) return;
    const { words, isTemperature, reference, caveat } = field.quantity;
    if (field.quantity.count) {
      const ground = place.outlook.height === null ? "over its people" : "at its own height";
      notes["place columns"] = `${countedWords(field, unit)}, in ${unitAt(field, place, unit).symbol}, ${ground}; the range includes the error of today's climate. ${caveat}`;
      return;
    }
    const since = referenceWords(field, run, state.reference).replace("–", "-");
    const measure = isTemperature && !reference ? "" : `, in ${unitAt(field, place, unit).symbol} against ${since}`;
    notes["place columns"] = `${words}${measure}; season ${field.season}; forced change only${caveat && `. ${caveat}`}`;
  }
  for (const prefix of prefixes) {
    if (prefix === "place") describePlace();
    const { mean, edges, simulations, pins } = cards[prefix].chart.picture.curves;
    const measure = prefix === "global" ? unit : unitAt(field, place, unit);
    for (const [name, values] of Object.entries({ mean, ...edges })) add(`${prefix}_${name}`, values, measure);
    if (simulations.length) add(`${prefix}_simulation`, simulations[0], measure);
    for (const pin of pins.filter(({ comparable }) => comparable)) {
      notes[`pin${pin.index + 1}`] = pin.title;
      add(`${prefix}_pin${pin.index + 1}`, mean.map((_, t) => pin.mean[run.first + t - pin.first] ?? NaN), measure);
    }
  }
  // Last, so that the columns before them keep their places.
  for (const prefix of prefixes) {
    for (const [name, values] of Object.entries(cards[prefix].chart.picture.curves.furtherEdges ?? {})) add(`${prefix}_${name}`, values);
  }
  if (parts) {
    columns.sea_extrapolated = extrapolatedOnShow(scene).map(Number);
    for (const [name, values] of partColumns(scene)) add(name, values, unitAt(field, place, unit));
  }
  return csv(notes, { ...columns, ...gasColumns(kit, run.pathway.gases ?? {}) }, run);
}
