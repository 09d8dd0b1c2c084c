// The answer in plain words, with the peak and the years in which levels are crossed.
import { WINDOW, meanUpTo } from "../model/answers.js";
import { el, holdHeight, patch, sentenceIn } from "../shared/dom.js";
import { periodName, referenceName } from "../shared/format.js";
import { LEVELS, REFERENCES } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { seaHeadline } from "./sea-words.js";

export const CROSSED = LEVELS.slice(0, 3);

export function headlineSentence({ kit, run, unit }) {
  const { pathway, first, warming, last } = run;
  const kelvin = meanUpTo(first, warming, last);
  return [
    `${run.opening}, the world${kit.about.quantity ? `'s ${kit.about.quantity}` : ""} is `,
    [`${unit.size(Math.abs(kelvin))} ${kelvin < -0.05 ? "cooler" : "warmer"}`],
    ` in ${periodName(pathway, last - WINDOW + 1, last)} than ${pathway.idealised ? "at" : "in"} ${referenceName(pathway, REFERENCES[0])}.`,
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

  const fill = memo((kit, globe, run, unit, sea) => {
    const scene = { kit, globe, run, unit };
    const said = kit.response.headline(scene, CROSSED);
    element.className = `headline ${said.look}`.trim();
    const [sentence, context] = sea ? seaHeadline(scene, sea) : [headlineSentence(scene), said.context];
    write(sentence);
    explain(context);
    said.tiles.forEach(({ lines, hint }, i) => tiles[i].show(lines, hint));
  });

  return {
    element,
    update({ kit, globe, run, unit, state, field }) {
      patch(element, { hidden: state.tour > 0 });
      holdHeight(element.firstChild, state.editing);
      patch(main, { ariaBusy: `${state.editing}` });
      fill(kit, globe, run, unit, field.quantity.parts && field);
    },
  };
}
