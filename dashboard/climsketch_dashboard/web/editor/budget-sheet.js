// What a scenario's emissions add up to: beside the published budgets, and against its warming.
import { createChart } from "../charts/chart.js";
import { BUDGETS, cumulative, netZeroYear } from "../scene/plans.js";
import { bandsOf, peaksAndCrossings, prospectOf } from "../model/ranges.js";
import { el } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { roundedChance } from "../shared/likelihood.js";
import { remembered } from "../shared/remembered.js";
import { memo } from "../shared/tools.js";

/**
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {import("../scene/types.js").Unit} Unit
 * @typedef {import("../scene/types.js").Plot} Plot
 */

const sumsOf = remembered((/** @type {Run} */ run) => cumulative(run), 1);

const WITH_COMMAS = new Intl.NumberFormat("en");

const gigatonnes = (/** @type {number} */ gtco2) =>
  `${WITH_COMMAS.format(10 * Math.round(gtco2 / 10) + 0).replace("-", "−")} Gt`;

/**
 * Budgets are counted up to net zero, so the sum is too.
 * @param {Run} run
 */
export function summaryOf(run) {
  const zero = netZeroYear(run);
  const total = gigatonnes(sumsOf(run)[(zero ?? run.last) - run.first]);
  const [start, end] = [run.pathway.lastFixed, zero ?? run.last].map((year) => yearName(run.pathway, year));
  return {
    brief: zero === null ? `No net zero: ${total} by ${end}` : `Net zero in ${end}, after ${total}`,
    whole: `${run.title} emits ${total} of CO₂ from ${start} to ${zero === null ? `${end}, and does not reach net zero` : `net zero in ${end}`}.`,
  };
}

/**
 * @param {Run} run
 * @param {Unit} unit
 */
function tableOf(run, unit) {
  const crossings = run.samples && peaksAndCrossings(run.samples, BUDGETS.map(({ level }) => level)).crossings;
  const row = (/** @type {string} */ tag, /** @type {string[]} */ cells) =>
    el("tr", {}, ...cells.slice(0, crossings ? 4 : 3).map((text) => el(tag, {}, text)));
  return [
    row("th", ["Limit", "Published budget", "Used up", `Chance under it to ${run.last}`]),
    ...BUDGETS.map(({ level, gtco2 }, i) => {
      const t = sumsOf(run).findIndex((sum) => sum > gtco2);
      const chance = crossings && roundedChance(prospectOf(crossings[i]).chance);
      return row("td", [unit.level(level), gigatonnes(gtco2), t < 0 ? `not by ${run.last}` : `in ${run.first + t}`, chance]);
    }),
  ];
}

/**
 * @param {Plot} plot
 * @param {Run} run
 */
function drawWarming({ context, x, y, stroke }, run) {
  const sums = sumsOf(run);
  if (run.samples) {
    // A path that turns back overlaps itself, so each year's piece is wound the same way.
    const [low, , , , high] = bandsOf(run.samples);
    const zero = bandsOf(run.samples)[2][0] - run.warming[0];
    context.beginPath();
    for (let t = 1; t < sums.length; t++) {
      const [a, b] = sums[t] > sums[t - 1] ? [t - 1, t] : [t, t - 1];
      context.moveTo(x(sums[a]), y(low[a] - zero));
      context.lineTo(x(sums[b]), y(low[b] - zero));
      context.lineTo(x(sums[b]), y(high[b] - zero));
      context.lineTo(x(sums[a]), y(high[a] - zero));
    }
    Object.assign(context, { fillStyle: run.colour, globalAlpha: 0.18 });
    context.fill();
  }
  context.beginPath();
  sums.forEach((sum, t) => context.lineTo(x(sum), y(run.warming[t])));
  stroke(run.colour, { width: 2.5 });
}

/**
 * @param {Run} run
 * @param {Unit} unit
 */
function pictureOf(run, unit) {
  const [sums, budgets] = [sumsOf(run), run.pathway.idealised ? [] : BUDGETS];
  const [from, to] = [Math.min(...sums), Math.max(...sums, 1200)];
  return {
    from,
    to: to + 0.04 * (to - from),
    low: Math.min(...run.warming, 0),
    high: 1.05 * Math.max(...(run.samples ? bandsOf(run.samples)[4] : run.warming), 2.3),
    factor: unit.factor,
    colour: run.colour,
    description: `Warming against cumulative emissions. ${summaryOf(run).whole}`,
    draw: (/** @type {Plot} */ plot) =>
      plot.clipped(() => {
        drawWarming(plot, run);
        for (const { level, gtco2 } of budgets) {
          const [atX, atY] = [plot.x(gtco2), plot.y(level)];
          plot.segment(atX, plot.bottom, atX, atY, plot.look.ink, { dash: [3, 3] });
          plot.segment(plot.left, atY, atX, atY, plot.look.ink, { dash: [3, 3] });
          plot.text(`${unit.level(level)} budget`, plot.left + 4, atY - 0.55 * plot.look.size, { colour: plot.look.ink });
        }
      }),
  };
}

/** @param {import("../scene/types.js").App} app */
export function createBudgetSheet(app) {
  const chart = createChart(app.redraw);
  const [summary, table, reading] = [el("p"), el("table"), el("p.muted")];
  const source = el(
    "p.muted",
    {},
    "Budgets give an even chance, from the start of 2025 (Forster et al. 2025). They assume deep cuts in other gases, and are uncertain by hundreds of Gt, so the chances here can differ.",
  );
  const sheet = el("div.sheet.budget", { popover: "auto", role: "group", ariaLabel: "Carbon budget" }, summary, table, source, el("h3", {}, "Warming follows the total emitted"), reading, chart.element);
  sheet.addEventListener("toggle", app.redraw);

  const picture = memo(pictureOf);
  const fill = memo((/** @type {Run} */ run, /** @type {Unit} */ unit) => {
    const { idealised, lastFixed } = run.pathway;
    summary.textContent = summaryOf(run).whole;
    table.hidden = source.hidden = idealised;
    table.replaceChildren(...(idealised ? [] : tableOf(run, unit)));
    reading.textContent = `${unit.symbol} against Gt CO₂ since ${yearName(run.pathway, lastFixed)}${run.samples ? ", with the very likely range" : ""}.`;
  });

  return {
    sheet,
    /**
     * @param {import("../scene/types.js").Scene} scene
     * @param {object} look
     */
    update({ run, unit, year }, look) {
      if (!sheet.matches(":popover-open")) return;
      fill(run, unit);
      chart.show(picture(run, unit), look, sumsOf(run)[year - run.first], run.warming[year - run.first]);
    },
  };
}
