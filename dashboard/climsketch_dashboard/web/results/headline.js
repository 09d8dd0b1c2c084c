// The answer in plain words, with the peak and the years in which levels are crossed.
import { WINDOW, meanUpTo } from "../model/answers.js";
import { el, holdHeight, patch, sentenceIn } from "../shared/dom.js";
import { periodName, referenceName } from "../shared/format.js";
import { LEVELS, REFERENCES } from "../state/store.js";
import { memo } from "../shared/tools.js";

const CROSSED = LEVELS.slice(0, 3);

function headlineOf({ run }) {
  const { first, warming, last } = run;
  const end = run.pathway.idealised ? last : Math.min(last, 2100);
  return {
    end,
    warming: meanUpTo(first, warming, end),
    final: meanUpTo(first, warming, last),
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

function createTile() {
  const parts = [el("dt"), el("dd"), el("dd"), el("dd")];
  const element = el("div", {}, ...parts);
  return {
    element,
    show(texts, title) {
      parts.forEach((part, i) => patch(part, { textContent: texts[i] ?? "", hidden: i >= texts.length }));
      patch(element, { title });
    },
  };
}

export function createHeadline() {
  const [main, context] = [el("h1", { ariaLive: "polite", ariaAtomic: "true" }), el("p")];
  const tiles = [null, ...CROSSED].map(createTile);
  const element = el(
    "section",
    { className: "headline", ariaLabel: "Result" },
    el("div", {}, main, context),
    el("dl", {}, ...tiles.map((tile) => tile.element)),
  );
  const [write, explain] = [main, context].map(sentenceIn);

  const fill = memo((kit, globe, run, unit) => {
    const scene = { kit, globe, run, unit };
    const found = headlineOf(scene);
    write(sentence(scene, found));
    const said = kit.response.headline(scene, found.end, CROSSED);
    element.className = `headline ${said.look}`.trim();
    explain(said.context);
    said.tiles.forEach(({ lines, hint }, i) => tiles[i].show(lines, hint));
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
