// The state as the text after "#" in the page's address, which browsers never send to a server.
import LABELS from "../../style/labels.json" with { type: "json" };
import LIMITS from "../../style/limits.json" with { type: "json" };
import { InputError } from "../shared/errors.js";
import { tidyName } from "../shared/names.js";
import { IN_STEP } from "../model/drivers.js";
import { readKnots, writeKnots } from "./knots.js";
import {
  DEFAULTS,
  LEVELS,
  MAPS,
  MOST_PINS,
  MOST_ZOOM,
  OUTCOMES,
  PAPER_TOUR_STEPS,
  REFERENCES,
  SCALES,
  TOUR_STEPS,
} from "./store.js";

const VERSION = 3;
const MODEL_OF_VERSION_1 = "ipsl"; // the page opened on it then
const VIEWS = Object.keys(LABELS.views);
const MOST_CHOICES = 50;
const MOST_SERIAL = 9999;
const LAST_YEAR = 200_000;

// A field turns a value into text and back. Reading gives undefined if the text makes no sense.
const oneOf = (values) => ({ write: String, read: (text) => values.find((v) => `${v}` === text) });
const flag = { write: Number, read: (text) => [false, true].find((on) => `${+on}` === text) };
const words = { write: String, read: (text) => (text && text.length <= 200 ? text : undefined) };

function number(low, high, decimals = 0) {
  const form = decimals ? /^-?\d{1,10}(\.\d{1,17})?$/ : /^-?\d{1,10}$/;
  return {
    write: (value) => String(Number(value.toFixed(decimals))),
    read: (text) => (form.test(text) && +text >= low && +text <= high ? +text : undefined),
  };
}

const year = number(-LAST_YEAR, LAST_YEAR);

const place = {
  write: String,
  read(text) {
    if (!/^-?\d/.test(text) || /\p{L}{2}/u.test(text)) return words.read(text); // 6th of October City
    const [lat, lon, ...rest] = text.split(",");
    const point = [number(-90, 90, 2).read(lat), number(-180, 180, 2).read(lon)];
    return rest.length || point.includes(undefined) ? undefined : point;
  },
};

/** "latitudes:playground;band:46.04". The server passes over what it does not know. */
const figures = {
  write: (chosen) => Object.entries(chosen).map((pair) => pair.join(":").replaceAll(";", "%3B")).join(";"),
  read(text) {
    const pairs = text.split(";").filter(Boolean).map((part) => /^(\w{1,40}):(.{0,200})$/.exec(part));
    if (pairs.length > MOST_CHOICES || !pairs.every(Boolean)) return undefined;
    return Object.fromEntries(pairs.map(([, name, value]) => [name, value.replaceAll("%3B", ";")]));
  },
};

/** What a visitor typed, without the marks that separate sketches and their parts. */
const typed = {
  write: (text) => text.replace(/[%,;]/g, encodeURIComponent),
  read: (text) => tidyName(text.replace(/%(25|2C|3B)/g, decodeURIComponent)) || undefined,
};

/**
 * "ssp245", "ssp245,2050:480.5,2100:410" in ppm, or "ssp245,others:in-step,emissions,2050:0".
 * A sketch's optional parts are `tags`, each written as "tag:text" in this order.
 */
function sketchField(limits) {
  const ppm = number(limits.lowestCo2, limits.highestCo2, 1);
  const gtco2 = number(-LIMITS.emissions, LIMITS.emissions, 1);
  const slope = number(-1e6, 1e6, 5);
  const gases = Object.entries(limits.gases).map(([name, most]) => [
    name,
    {
      write: (knots) => writeKnots(knots).join("_"),
      read: (text) => readKnots(text.split("_"), { year, value: number(0, most, 1), slope }),
    },
  ]);
  const tags = Object.entries({
    others: oneOf([IN_STEP, ...limits.lenders]),
    name: typed,
    serial: number(1, MOST_SERIAL),
    past: oneOf(["published"]),
    pledge: { write: Number, read: (text) => text === "1" || undefined },
    ...Object.fromEntries(gases),
  });
  return {
    write: (sketch) =>
      [
        sketch.base,
        ...tags.map(([tag, { write }]) => sketch[tag] && `${tag}:${write(sketch[tag])}`),
        sketch.emissions && "emissions",
        ...writeKnots(sketch.knots ?? []),
      ]
        .filter(Boolean)
        .join(","),
    read(text) {
      const [base, ...parts] = text.split(",");
      const chosen = {};
      for (const [tag, { read }] of tags) {
        if (parts[0]?.startsWith(`${tag}:`)) chosen[tag] = read(parts.shift().slice(tag.length + 1));
      }
      const emissions = parts[0] === "emissions" && Boolean(parts.shift());
      if (Object.values(chosen).includes(undefined) || (emissions && !parts.length)) return undefined;
      const knots = readKnots(parts, { year, value: emissions ? gtco2 : ppm, slope });
      const sound = knots && /^~?[\w-]+$/.test(base);
      return sound ? { base, knots: knots.length ? knots : null, ...(emissions && { emissions }), ...chosen } : undefined;
    },
  };
}

function pinsField(sketch) {
  return {
    write: (pins) => pins.map((pin) => `${pin.number}*${sketch.write(pin)}`).join(";"),
    read(text) {
      const pins = text.split(";").map((part) => {
        const [, digit, rest] = /^([1-5])\*(.*)$/.exec(part) ?? [];
        const found = digit && sketch.read(rest);
        return found && { ...found, number: +digit };
      });
      return pins.length <= MOST_PINS && pins.every(Boolean) ? pins : undefined;
    },
  };
}

function fields(limits) {
  const sketch = sketchField(limits);
  return {
    model: words,
    method: oneOf(Object.keys(LABELS.methods)),
    horizon: year,
    draws: oneOf(["co2", "emissions", ...Object.keys(limits.gases)]),
    seed: number(0, LIMITS.seed),
    theme: oneOf(["light", "dark"]),
    view: { write: String, read: (text) => oneOf(VIEWS).read(text === "models" ? "covariances" : text) },
    year,
    map: oneOf(MAPS),
    variable: { write: String, read: (text) => (/^[a-z][a-z0-9_]{0,39}$/.test(text) ? text : undefined) },
    countedAt: number(-60, 60),
    outlook: flag,
    season: oneOf(Object.keys(LABELS.seasons)),
    outcome: oneOf(OUTCOMES),
    hatch: flag,
    weather: flag,
    singleYears: flag,
    parts: flag,
    briefing: flag,
    level: oneOf(LEVELS),
    threshold: number(-20, 40, 4),
    scale: oneOf(SCALES),
    units: oneOf(["C", "F"]),
    reference: oneOf(REFERENCES),
    whole: flag,
    place,
    flat: flag,
    cells: flag,
    lon: number(-180, 180, 1),
    lat: number(-90, 90, 1),
    zoom: number(1, MOST_ZOOM, 2),
    tour: number(0, TOUR_STEPS),
    paperTour: number(0, PAPER_TOUR_STEPS),
    figures,
    against: number(0, MOST_PINS - 1),
    pins: pinsField(sketch),
    sketch,
  };
}

function checkLength(link, limits, cure) {
  if (link.length <= limits.linkLength) return link;
  const most = limits.linkLength.toLocaleString("en");
  throw new InputError(`The link is longer than the limit of ${most} characters. ${cure}`);
}

export function writeLink(state, limits) {
  const parts = [`v=${VERSION}`];
  for (const [name, { write }] of Object.entries(fields(limits))) {
    const value = state[name];
    if (value === null || value === DEFAULTS[name] || value.length === 0) continue;
    const text = encodeURIComponent(write(value)).replace(/%(2C|3A|3B)/g, decodeURIComponent);
    if (text) parts.push(`${name}=${text}`);
  }
  // Ending with a mark of its own, a link shows when it has been cut short.
  const link = `${parts.join("&")}&end`;
  return checkLength(link, limits, "Remove a pinned file, or save the scenario as CSV.");
}

/** Where a released version meant something else than the same text does now. */
function upgraded(state, version, models, limits) {
  if (version === 1 && models.includes(MODEL_OF_VERSION_1)) state.model ??= MODEL_OF_VERSION_1;
  if (version > 2) return state;
  const asDrawn = (sketch) => (sketch.knots && limits.lenders.includes(sketch.base) ? { ...sketch, past: "published" } : sketch);
  if (state.sketch) state.sketch = asDrawn(state.sketch);
  if (state.pins.length) state.pins = state.pins.map(asDrawn);
  return state;
}

/** The state that a link holds, with the defaults for what it leaves out, or an InputError. */
export function readLink(link, limits, models = []) {
  const given = new URLSearchParams(checkLength(link, limits, "It was not made by this page."));
  const version = number(1, 1e6).read(given.get("v") ?? "");
  if (version > VERSION) {
    throw new InputError("This link was made by a newer climsketch. Upgrade to open it.");
  }
  if (!version || !given.has("end")) {
    throw new InputError(
      "The link is cut short, or is not climsketch's. Copy the whole link again.",
    );
  }
  const state = { ...DEFAULTS };
  for (const [name, { read }] of Object.entries(fields(limits))) {
    if (!given.has(name)) continue;
    state[name] = read(given.get(name));
    if (state[name] === undefined) {
      throw new InputError(`The link's “${name}” is damaged. Copy the whole link again.`);
    }
  }
  return upgraded(state, version, models, limits);
}
