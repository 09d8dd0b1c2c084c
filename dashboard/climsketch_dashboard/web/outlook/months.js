// The year's twelve months, today against the future: highs and lows above, and rain below.
import { monthsIn } from "../model/outlook.js";
import { plain } from "../shared/format.js";
import { ticks } from "../shared/tools.js";
import { lastPeriod, yearsOf } from "./words.js";

/** @typedef {(context: CanvasRenderingContext2D, width: number, height: number, look: Record<string, any>) => void} Painter */

const MONTHS = "January February March April May June July August September October November December".split(" ");
const FREEZING = 273.15;
const RAIN_SHARE = 0.27; // of the height

/**
 * @param {import("../scene/types.js").Scene} scene
 * @param {import("../model/outlook.js").Outlook} outlook
 * @returns {{ title: string, reading: string, description: string, paint: Painter }}
 */
export function monthsPicture(scene, outlook) {
  const [{ run, unit }, today] = [scene, outlook.months];
  const future = monthsIn(outlook, run, lastPeriod(scene));
  const shown = (/** @type {number} */ celsius) => unit.absolute(FREEZING + celsius);
  const hottest = today.high.indexOf(Math.max(...today.high));
  const reads = (/** @type {Float64Array} */ highs) => unit.reading(FREEZING + highs[hottest]);

  /** @type {Painter} */
  function paint(context, width, height, { size, font, muted, grid }) {
    const [left, top, foot] = [2.5 * size, 1.5 * size, height - 1.4 * size];
    const [step, rainTop] = [(width - left) / 12, foot - RAIN_SHARE * (foot - top)];
    const x = (/** @type {number} */ month) => left + (month + 0.5) * step;
    Object.assign(context, { font: `${0.82 * size}px ${font}`, textBaseline: "middle", lineJoin: "round" });
    const text = (/** @type {string} */ words, /** @type {number} */ atX, /** @type {number} */ atY, /** @type {CanvasTextAlign} */ textAlign, fillStyle = muted) => {
      Object.assign(context, { textAlign, fillStyle });
      context.fillText(words, atX, atY);
    };
    /** @type {(low: number, high: number, bottom: number, summit: number, name: string) => (value: number) => number} */
    function axis(low, high, bottom, summit, name) {
      const y = (/** @type {number} */ value) => bottom - ((value - low) / (high - low)) * (bottom - summit);
      for (const mark of ticks(low, high, (bottom - summit) / (1.5 * size))) {
        context.fillStyle = grid;
        context.fillRect(left, Math.round(y(mark)), width - left, 1);
        text(plain(mark), left - 5, y(mark), "right");
      }
      text(name, left, summit - 0.75 * size, "left");
      return y;
    }

    // Steps of five degrees keep the axis still through most of a drag.
    const coolest = 5 * Math.floor(shown(Math.min(...today.low, ...future.lowEnds[0])) / 5);
    const warmest = 5 * Math.ceil(shown(Math.max(...future.highEnds[1], ...today.high.map((high) => high + 3))) / 5);
    const y = axis(coolest, warmest, rainTop - 1.9 * size, top, `Daily highs and lows, ${unit.symbol}`);
    const trace = (/** @type {Float64Array} */ values, backwards = false) =>
      values.forEach((_, i) => context.lineTo(x(backwards ? 11 - i : i), y(shown(values[backwards ? 11 - i : i]))));
    for (const [lower, upper] of [future.highEnds, future.lowEnds]) {
      context.beginPath();
      trace(upper);
      trace(lower, true);
      Object.assign(context, { fillStyle: run.colour, globalAlpha: 0.2 });
      context.fill();
    }
    for (const [months, strokeStyle, lineWidth] of [[today, muted, size / 9], [future, run.colour, size / 6]]) {
      for (const values of [months.high, months.low]) {
        context.beginPath();
        trace(values);
        Object.assign(context, { strokeStyle, lineWidth, globalAlpha: 1 });
        context.stroke();
      }
    }

    const wettest = Math.max(20, 1.3 * Math.max(...today.rain), ...future.rain);
    const wet = axis(0, wettest, foot, rainTop, "Rain and snow, mm");
    MONTHS.forEach((name, month) => {
      for (const [{ rain }, colour, shift] of [[today, muted, -1], [future, run.colour, 0]]) {
        context.fillStyle = colour;
        context.fillRect(x(month) + 0.36 * step * shift, wet(rain[month]), 0.34 * step, foot - wet(rain[month]));
      }
      text(name.slice(0, step > 2.4 * size ? 3 : 1), x(month), foot + 0.8 * size, "center");
    });
  }

  return {
    title: "Month by month",
    reading: `Today in grey; ${yearsOf(lastPeriod(scene))} in colour.`,
    description: `Monthly highs, lows and rain. Highs in ${MONTHS[hottest]} go from ${reads(today.high)} today to ${reads(future.high)}.`,
    paint,
  };
}
