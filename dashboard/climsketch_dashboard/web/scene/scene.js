// Everything that the views show, worked out from the state. Parts that did not change keep their
// identity, so that a view can tell at a glance that it has nothing to redraw.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { emergence } from "../model/answers.js";
import { wholeGlobe } from "../model/areas.js";
import { PIN_DASHES, scenarioColour } from "../shared/colours.js";
import { isChanged } from "../shared/sketches.js";
import { UNITS } from "../shared/format.js";
import { createPlaceFinder } from "./chosen-place.js";
import { createMapMaker, usualLimit } from "./maps.js";
import { curveOf, runOf } from "../model/response.js";
import { MOST_PINS, REFERENCES } from "../state/store.js";
import { clamp, memo } from "../shared/tools.js";
import { weatherOver } from "../model/weather.js";
import { ownClimate } from "./own-climate.js";
import { fieldsOffered } from "./quantities.js";
import { seaOnShow } from "./sea.js";
import { inSentence, namesOf } from "./titles.js";
import { contentOf } from "../state/spent-names.js";

const RECENT_YEARS_FROM = 1950;
const LIGHT_HORIZON = 2100;
const MOST_SIMULATED_VALUES = 9e6;

export const sameSketch = (a, b) => contentOf(a) === contentOf(b);

const isOwn = (sketch) => isChanged(sketch) || sketch.base.startsWith("~");

/** Drawings and files are coloured by a number: the pin's, or else the lowest that is free. */
export function numberOf(sketch, pins) {
  const free = [1, 2, 3, 4, 5].find((number) =>
    pins.filter(isOwn).every((pin) => pin.number !== number),
  );
  return pins.find((pin) => sameSketch(pin, sketch))?.number ?? free;
}

export function nextSeed(seed, seeds) {
  return seeds ? seeds[(seeds.indexOf(seed) + 1) % seeds.length] : (seed + 1) % (LIMITS.seed + 1);
}

function scenarioOf(kit, globe, pathway, sketch, number, title, serial, horizon, reference) {
  const run = runOf(kit, pathway, sketch, Math.max(horizon, pathway.earliestHorizon));
  return {
    ...run,
    sketch,
    title,
    serial,
    opening: `Under ${inSentence(kit, title)}`,
    colour: scenarioColour(sketch, number),
    warming: curveOf(run, globe.means, REFERENCES[0]),
    curve: curveOf(run, globe.means, reference),
  };
}

/** When the gap between two scenarios' curves over an area rises out of the noise for good. */
export function emergenceBetween(run, pin, { means, sd20 }, reference) {
  const first = Math.max(run.first, pin.first);
  const [mine, theirs] = [run, pin].map((each) =>
    curveOf(each, means, reference).subarray(first - each.first),
  );
  return emergence(
    first,
    mine.map((value, t) => value - theirs[t]),
    sd20,
  );
}

function describePins(run, ...pins) {
  return pins.map((pin, index) => {
    const alike =
      pin.pathway.idealised === run.pathway.idealised &&
      (!pin.pathway.idealised || pin.first === run.first);
    const same = sameSketch(pin.sketch, run.sketch);
    return {
      ...pin,
      index,
      same,
      dash: PIN_DASHES[index],
      comparable: alike && !same && pin.last === run.last,
    };
  });
}

/** Returns a function from the state to its scene, or to null while a packet is awaited. */
export function createSceneMaker(library, seeds) {
  const scenarios = Array.from({ length: MOST_PINS + 1 }, () => memo(scenarioOf));
  const [globeOf, place, pinsOf, mapOf] = [
    memo(wholeGlobe),
    createPlaceFinder(library),
    memo(describePins),
    createMapMaker(),
  ];
  const placeWeathers = memo((area, grid, ...all) =>
    all.map((weather) => weatherOver(area, weather, grid)),
  );
  const [globalYears, placeYears] = [0, 1].map(() =>
    memo((series, ...all) => all.map(({ sample, globe }, i) => ({ sample, series: series?.[i] ?? globe }))),
  );
  const named = memo((kit, sketch, pins, spent, ...pathways) => {
    const [mine, ...pinned] = [sketch, ...pins].map((each, i) => ({ sketch: each, pathway: pathways[i], number: numberOf(each, pins) }));
    const all = [...pinned, mine];
    const names = namesOf(kit, all, spent).map((name, i) => ({ ...name, number: all[i].number }));
    return [names.pop(), ...names];
  });
  const listed = memo((...all) => all);

  /** The other variables and seasons travel only when they are asked for. */
  function fieldOf({ model, countedAt }, kit, pathway, variable, season) {
    const offered = fieldsOffered(kit, pathway);
    if (!offered.some(([name]) => name === variable)) [variable] = offered[0];
    const seasons = offered.filter(([name]) => name === variable).map(([, each]) => each);
    if (!seasons.includes(season)) season = seasons[0];
    if (String([variable, season]) === String(kit.offered[0])) return kit.field;
    const thresholds = kit.quantities.find(({ name }) => name === variable).count?.thresholds;
    const threshold = thresholds?.find((each) => each === countedAt) ?? thresholds?.[0];
    return library.get({ kind: "field", model, variable, season, ...(thresholds && { threshold }) });
  }

  function everyField(state, kit, pathway) {
    const seasonal = ([variable]) => kit.quantities.find(({ name }) => name === variable).seasons.length > 1;
    const fields = fieldsOffered(kit, pathway).filter(seasonal).map((name) => fieldOf(state, kit, pathway, ...name));
    return fields.includes(undefined) ? null : listed(...fields);
  }

  let lastSimulated = {};
  function simulations({ model, method, seed }, kit, run, wanted) {
    const years = run.co2.length;
    const affordable = Math.max(
      1,
      Math.floor(MOST_SIMULATED_VALUES / (years * kit.baseline.length)),
    );
    const found = [];
    for (let i = 0; i < Math.min(wanted, affordable, seeds?.length ?? wanted); i++) {
      const weather = library.get({ kind: "weather", model, method, seed, years });
      if (!weather) break;
      found.push(weather);
      seed = nextSeed(seed, seeds);
    }
    if (wanted && !found.length && lastSimulated.kit === kit && lastSimulated.years === years)
      return lastSimulated.found;
    lastSimulated = { kit, years, found };
    return found;
  }

  return (state) => {
    const { model, method, reference } = state;
    const [atlas, kit] = [
      library.get({ kind: "atlas" }),
      library.get({ kind: "kit", model, method }),
    ];
    if (!atlas || !kit) return null;
    const sketches = [state.sketch, ...state.pins];
    const pathways = sketches.map(({ base }) =>
      Object.hasOwn(kit.pathways, base)
        ? kit.pathways[base]
        : library.get({ kind: "pathway", model, method, base }),
    );
    if (pathways.includes(undefined)) return null;

    const field = fieldOf(state, kit, pathways[0], state.variable, state.season);
    if (field === undefined) return null;

    const globe = globeOf(kit);
    const horizon = clamp(state.horizon, pathways[0].earliestHorizon, pathways[0].horizons.at(-1));
    // A simulation names its world, which must then be there.
    const heavy = state.editing && (state.place || horizon > LIGHT_HORIZON || field.quantity.parts) && !state.weather && !state.singleYears;
    const haste = heavy ? kit.response.inHaste(kit) : null;
    const names = named(kit, state.sketch, state.pins, state.spent, ...pathways);
    const [run, ...pinned] = sketches.map((sketch, i) =>
      scenarios[i](
        haste?.kit ?? kit,
        globe,
        pathways[i],
        sketch,
        names[i].number,
        names[i].title,
        names[i].serial,
        horizon,
        reference,
      ),
    );
    const pins = pinsOf(run, ...pinned);

    const recent = horizon <= 2100 && !state.whole;
    const from = run.pathway.idealised ? run.first : recent ? RECENT_YEARS_FROM : 1850;
    const { place: chosen, gazetteer, unlisted } = place(state, kit, atlas);
    const own = ownClimate(library, { state, kit, run, field, place: chosen }, haste);
    const { place: area, ...sea } = seaOnShow(library, { state, atlas, kit, field, ...own }, haste);
    const { hasWeather } = field;
    const several = state.singleYears ? 3 : area?.cells.length && kit.response.placeSimulations;
    const weathers = simulations(state, kit, run, several || Number(state.weather && hasWeather));
    const earliest = field.quantity.count ? from : Math.max(from, field.quantity.reference?.[0] ?? from);
    const local = area && placeWeathers(area, kit.grid, ...(hasWeather ? weathers : []));
    const scene = {
      state,
      atlas,
      kit: haste?.kit ?? kit,
      globe,
      run,
      pins,
      from,
      earliest,
      field: haste?.field(field) ?? field,
      everyField: state.briefing ? everyField(state, kit, run.pathway) : null,
      moment: clamp(state.year ?? horizon, earliest, horizon),
      unit: UNITS[state.units],
      ...own,
      ...sea,
      place: area,
      gazetteer,
      unlisted,
      weather: (state.weather && hasWeather && weathers[0]) || null,
      placeWeathers: local,
      globalYears: globalYears(null, ...weathers.slice(0, state.singleYears ? 3 : Number(state.weather))),
      placeYears: area && placeYears(local, ...weathers.slice(0, local.length)),
      against: [pins[state.against], ...pins].find((pin) => pin?.comparable) ?? null,
    };
    const limit = state.scale || usualLimit(scene);
    return { ...scene, limit, year: Math.round(scene.moment), map: mapOf(scene) };
  };
}
