// The answer in plain words, with the peak and the years in which levels are crossed.
import { WINDOW, Z90, crossing, meanUpTo, peak, windowAround } from "../model/answers.js";
import { el, holdHeight, patch, sentenceIn } from "../shared/dom.js";
import { periodName, referenceName, yearName } from "../shared/format.js";
import { periodMargin } from "../model/mean-error.js";
import { curveOf, runOf } from "../model/response.js";
import { LEVELS, REFERENCES } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { prospectTiles, rangeSentence } from "../scene/prospects.js";

const YARDSTICK = "ssp245";
const CROSSED = LEVELS.slice(0, 3);

function headlineOf({ run, globe }) {
  const { first, warming, last } = run;
  const end = run.pathway.idealised ? last : Math.min(last, 2100);
  return {
    end,
    warming: meanUpTo(first, warming, end),
    final: meanUpTo(first, warming, last),
    peak: peak(first, warming),
    crossings: CROSSED.map((level) => crossing(first, warming, level, globe.sd20)),
  };
}

function sentence({ kit, run, unit }, { end, warming, final }) {
  const { pathway, last } = run;
  const period = (to) => periodName(pathway, to - WINDOW + 1, to);
  const change = (kelvin) => [
    `${unit.size(Math.abs(kelvin))} ${kelvin < -0.05 ? "cooler" : "warmer"}`,
  ];
  return [
    `${run.opening}, the world${kit.about.quantity ? `'s ${kit.about.quantity}` : ""} is `,
    change(warming),
    ` in ${period(end)} than ${pathway.idealised ? "at" : "in"} ${referenceName(pathway, REFERENCES[0])}`,
    ...(last > end ? [", and ", change(final), ` in ${period(last)}`] : []),
    ".",
  ];
}

/** The IPCC's range for this SSP. For any other scenario, how the model fares on a middling one. */
function assessment({ kit, globe, run, unit }) {
  if (kit.about.quantity) return "";
  const own = !run.knots && run.pathway.assessed;
  const pathway = own ? run.pathway : kit.pathways[YARDSTICK];
  const [best, low, high] = pathway.assessed;
  const answer = meanUpTo(
    pathway.first,
    curveOf(runOf(kit, pathway, null, 2100), globe.means, REFERENCES[0]),
    2100,
  );
  const temper =
    answer > high
      ? "this is a sensitive model, above that range"
      : answer < low
        ? "this is an insensitive model, below that range"
        : "this model lies within it";
  const ipcc = `${unit.size(best)} (${unit.range(low, high)})`;
  return own
    ? `The IPCC's assessed range is ${ipcc}: ${temper}.`
    : `For ${pathway.title} it gives ${unit.size(answer)} and the IPCC ${ipcc}${answer > high ? ": a sensitive model" : ""}.`;
}

function withFitError({ kit, globe, run, unit }, { end, warming, final }) {
  if (!kit.meanError) return "";
  const range = (best, to) => {
    const margin = periodMargin(kit.meanError, run, globe, REFERENCES[0], to);
    return unit.range(best - margin, best + margin);
  };
  return `; with the fit's error, ${range(warming, end)}${run.last > end ? `, and later ${range(final, run.last)}` : ""}`;
}

function crossingWords({ pathway, last }, { year, earliest, latest }) {
  if (year === null)
    return earliest === null
      ? ["No", `not by ${yearName(pathway, last)}`]
      : ["Perhaps", `from ${yearName(pathway, earliest)}`];
  return [
    yearName(pathway, year),
    latest === null ? `from ${earliest} on` : `${earliest}–${latest}`,
  ];
}

function createTile(hint) {
  const parts = [el("dt"), el("dd"), el("dd"), el("dd")];
  const element = el("div", {}, ...parts);
  return {
    element,
    show(texts, title = hint) {
      parts.forEach((part, i) => patch(part, { textContent: texts[i] ?? "", hidden: i >= texts.length }));
      patch(element, { title });
    },
  };
}

export function createHeadline() {
  const [main, context] = [el("h1", { ariaLive: "polite", ariaAtomic: "true" }), el("p")];
  const peakTile = createTile("The warmest 20-year mean");
  const tiles = CROSSED.map(() =>
    createTile("When the 20-year mean first reaches this level, with its 5–95% range from weather alone"),
  );
  const element = el(
    "section",
    { className: "headline", ariaLabel: "Result" },
    el("div", {}, main, context),
    el("dl", {}, ...[peakTile, ...tiles].map((tile) => tile.element)),
  );
  const [write, explain] = [main, context].map(sentenceIn);

  const fill = memo((kit, globe, run, unit) => {
    const [scene, { pathway }] = [{ kit, globe, run, unit }, run];
    const found = headlineOf(scene);
    write(sentence(scene, found));
    element.classList.toggle("chances", Boolean(kit.ensemble));
    if (kit.ensemble) {
      explain(rangeSentence(run, unit, found.end));
      return prospectTiles(run, unit, CROSSED).forEach(({ lines, hint }, i) => [peakTile, ...tiles][i].show(lines, hint));
    }
    const range = unit.range(found.warming - Z90 * globe.sd20, found.warming + Z90 * globe.sd20);
    explain([`Weather alone gives ${range} ${unit.symbol}${withFitError(scene, found)}. ${assessment(scene)}`]);
    const rising = windowAround(found.peak.year)[1] === run.last;
    peakTile.show([
      "Peak",
      unit.size(found.peak.value),
      rising ? "still rising" : `around ${yearName(pathway, found.peak.year)}`,
    ]);
    tiles.forEach((tile, i) =>
      tile.show([`Passes ${unit.level(CROSSED[i])}`, ...crossingWords(run, found.crossings[i])]),
    );
  });

  return {
    element,
    update({ kit, globe, run, unit, state }) {
      patch(element, { hidden: state.tour > 0 });
      for (const part of [element, element.firstChild]) holdHeight(part, state.editing);
      patch(main, { ariaBusy: `${state.editing}` });
      fill(kit, globe, run, unit);
    },
  };
}
