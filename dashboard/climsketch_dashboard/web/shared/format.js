// Numbers as people read them. Everything is computed in kelvin and converted only here.
import LABELS from "../../style/labels.json" with { type: "json" };

const KELVIN_AT_FREEZING = 273.15;
const NO_BREAK = "\u00a0";

export function decimal(value, decimals = 1) {
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

export const signed = (value, decimals = 1) =>
  decimal(value, decimals).replace(/^(?=[\d.]*[1-9])/, "+");

/** A tick or a level, with no more decimals than it needs. */
export const plain = (value) => String(Number(value.toFixed(2))).replace("-", "−");

function unit(symbol, factor, freezing) {
  const change = (kelvin) => kelvin * factor;
  const absolute = (kelvin) => (kelvin - KELVIN_AT_FREEZING) * factor + freezing;
  return {
    symbol,
    factor,
    change,
    absolute,
    size: (kelvin, decimals) => `${decimal(change(kelvin), decimals)}${NO_BREAK}${symbol}`,
    signed: (kelvin, decimals) => `${signed(change(kelvin), decimals)}${NO_BREAK}${symbol}`,
    level: (kelvin) => `${plain(change(kelvin))}${NO_BREAK}${symbol}`,
    reading: (kelvin) => `${decimal(absolute(kelvin))}${NO_BREAK}${symbol}`,
    range: (low, high) =>
      `${decimal(change(low))}${low < 0 ? " to " : "–"}${decimal(change(high))}`,
  };
}

export const UNITS = { C: unit("°C", 1, 0), F: unit("°F", 1.8, 32) };

export function coordinates(lat, lon) {
  const degrees = (value, positive, negative) =>
    `${Math.abs(value).toFixed(1)}°${value < 0 ? negative : positive}`;
  return `${degrees(lat, "N", "S")} ${degrees(lon, "E", "W")}`;
}

/** "2050" by the calendar, and "year 50" in an experiment. */
export const yearName = ({ idealised }, year) => `${idealised ? "year " : ""}${Math.round(year)}`;

export function periodName(pathway, from, to) {
  return from === to
    ? yearName(pathway, from)
    : `${pathway.idealised ? "years " : ""}${from}–${to}`;
}

export const referenceName = ({ idealised }, period) =>
  idealised ? "the start" : period.replace("-", "–");

export const percent = (share) => `${Math.round(100 * share)}%`;

export const METHOD_NAMES = LABELS.methods;
