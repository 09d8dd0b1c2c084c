// The scenario and its results as CSV.
import { Z90 } from "../model/answers.js";
import { METHOD_NAMES, referenceName } from "../shared/format.js";
import { forcingNote, modelNote } from "../scene/notes.js";
import { yearlyMargins } from "../model/mean-error.js";
import { curveOf } from "../model/response.js";
import { unitAt } from "../scene/area-curves.js";
import { isAnnualTemperature, isRain } from "../scene/quantities.js";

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

export function scenarioName({ knots, pathway, base }) {
  if (knots) return `drawn from ${pathway.name}`;
  return pathway === base ? base.name : `${base.name} with other forcing ${pathway.otherSource}`;
}

/** The layout of Scenario.to_csv, which Scenario.read turns back into the same scenario. */
export function scenarioCsv({ run }) {
  const { idealised, otherSource, other, aerosol, volcanic } = run.pathway;
  return csv(
    {
      ...(run.emissionsGiven && { format: "2" }),
      scenario: scenarioName(run),
      years: idealised ? "idealised" : "calendar",
      "other forcing": otherSource,
    },
    {
      ...(run.emissionsGiven ? { emissions_gtco2_per_year: run.emissions } : { co2_ppm: run.co2 }),
      other_forcing_wm2: other,
      of_which_aerosol_wm2: aerosol,
      of_which_volcanic_wm2: volcanic,
    },
    run,
  );
}

export function seriesCsv(scene, cards) {
  const { kit, run, unit, state, place, weather } = scene;
  const emitted = (run.emissionsGiven || state.draws === "emissions") && { emissions_gtco2_per_year: run.emissions };
  const columns = { co2_ppm: run.co2, ...emitted, extrapolated: run.extrapolated.map(Number) };
  const notes = {
    scenario: scenarioName(run),
    model: modelNote(scene),
    method: METHOD_NAMES[kit.method],
    forcing: forcingNote(scene),
    temperatures: `deg${state.units} above ${referenceName(run.pathway, state.reference).replace("–", "-")}`,
    band: kit.ensemble
      ? "low and high are 5% and 95%, likely_low and likely_high 17% and 83%, of the forced change; a place's annual temperature adds the weather of a 20-year mean"
      : `5% to 95% of single years, from this one model's internal variability${kit.meanError ? "; total_low and total_high add the fitted mean's error" : ""}`,
    seed: `${state.seed}`,
    credit: kit.about.credit,
  };
  const add = (name, values, { change } = unit) =>
    (columns[name] = Array.from(values, (value) => (Number.isNaN(value) ? "" : change(value).toFixed(4))));

  function addRanges(prefix, { mean, bands, simulations, pins }, measure) {
    add(`${prefix}_mean`, mean, measure);
    for (const [name, band] of Object.entries({ low: 0, likely_low: 1, likely_high: 3, high: 4 }))
      add(`${prefix}_${name}`, bands[band], measure);
    if (simulations.length) add(`${prefix}_simulation`, simulations[0], measure);
    for (const pin of pins.filter(({ comparable }) => comparable)) {
      notes[`pin${pin.index + 1}`] = pin.title;
      add(`${prefix}_pin${pin.index + 1}`, mean.map((_, t) => pin.mean[run.first + t - pin.first] ?? NaN), measure);
    }
  }

  function addArea(prefix, area, noise) {
    if (kit.ensemble) {
      const measure = area.cells ? unitAt(scene.field, area, unit) : unit;
      return addRanges(prefix, cards[prefix].chart.picture.curves, measure);
    }
    const mean = curveOf(run, area.means, state.reference);
    add(`${prefix}_mean`, mean);
    add(
      `${prefix}_low`,
      mean.map((value) => value - Z90 * area.sd),
    );
    add(
      `${prefix}_high`,
      mean.map((value) => value + Z90 * area.sd),
    );
    if (noise)
      add(
        `${prefix}_simulation`,
        mean.map((value, t) => value + noise[t]),
      );
    for (const pin of scene.pins.filter(({ comparable }) => comparable)) {
      const curve = curveOf(pin, area.means, state.reference);
      notes[`pin${pin.index + 1}`] = pin.title;
      add(
        `${prefix}_pin${pin.index + 1}`,
        mean.map((_, t) => curve[run.first + t - pin.first] ?? NaN),
      );
    }
  }
  addArea("global", scene.globe, weather?.globe);
  if (place?.cells.length) {
    notes.place = place.title + (place.small ? " (smaller than a grid cell)" : "");
    if (!isAnnualTemperature(scene.field)) {
      const rain = isRain(scene.field) && `precipitation, in ${unitAt(scene.field, place, unit).symbol} against 1995-2014`;
      notes["place columns"] = `${rain || "temperature"}; season ${scene.field.season}; forced change only`;
    }
    addArea("place", place, scene.placeWeathers[0]);
  }
  // Last, so that the columns before them keep their places.
  for (const [prefix, area] of Object.entries({ global: scene.globe, place })) {
    if (!kit.meanError || !columns[`${prefix}_mean`]) continue;
    const margins = yearlyMargins(kit.meanError, run, area, state.reference);
    const mean = curveOf(run, area.means, state.reference);
    add(`${prefix}_total_low`, mean.map((value, t) => value - margins[t]));
    add(`${prefix}_total_high`, mean.map((value, t) => value + margins[t]));
  }
  return csv(notes, columns, run);
}
