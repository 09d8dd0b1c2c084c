// The one name of each scenario. It is what the visitor typed, or else says what the scenario is;
// and it has a serial number if another scenario has that name already.
import { IN_STEP, IN_STEP_SOURCE, assumesGases, emissionsToday, gasKnots, givesGases } from "../model/drivers.js";
import { planTitle } from "./plans.js";
import { contentOf, sameName } from "../state/spent-names.js";

/**
 * @typedef {import("../model/drivers.js").Sketch} Sketch
 * @typedef {import("../model/drivers.js").Pathway} Pathway
 * @typedef {import("../state/spent-names.js").Spent} Spent
 * @typedef {{ title: string, serial?: number }} Name The serial is left out if the sketch implies it.
 * @typedef {{ sketch: Sketch, pathway: Pathway, number: number }} Unnamed Its number gives its colour.
 * @typedef {{ carbon: import("../model/drivers.js").Carbon, pathways: Record<string, Pathway> }} Kit
 */

/** @param {Kit} kit @param {string} source */
function gasesFrom({ pathways }, source) {
  if (source === IN_STEP || source === IN_STEP_SOURCE) return ", other gases in step";
  return Object.hasOwn(pathways, source) ? `, other gases as ${pathways[source].code ?? pathways[source].title}` : "";
}

/**
 * Null for a drawing, of which little can be said.
 * @param {Kit} kit
 * @param {Unnamed} scenario
 */
function described(kit, scenario) {
  const { sketch, pathway } = scenario;
  const drawn = kit.carbon.gases.flatMap(({ name }) => (gasKnots(sketch, name) ? name : [])).join(" and ");
  const pledged = sketch.pledge && (sketch.others || assumesGases(pathway));
  const stem = describedByCo2(kit, scenario);
  return stem && [stem, drawn && `${drawn} drawn`, pledged && "with the methane pledge"].filter(Boolean).join(", ");
}

/**
 * @param {Kit} kit
 * @param {Unnamed} scenario
 */
function describedByCo2(kit, { sketch: { knots, emissions, others }, pathway }) {
  const source = others === IN_STEP ? IN_STEP_SOURCE : (others ?? pathway.otherSource);
  if (!knots) return pathway.title + ((source === pathway.otherSource && !(others && givesGases(pathway))) || pathway.idealised ? "" : gasesFrom(kit, source));
  const plan = emissions && !pathway.idealised && planTitle([pathway.lastFixed, emissionsToday(kit.carbon, pathway)], knots);
  return plan ? plan + (source === IN_STEP_SOURCE ? "" : gasesFrom(kit, source)) : null;
}

/**
 * The names of the published pathways, which only they may bear.
 * @param {Kit} kit
 * @returns {Spent[]}
 */
const reservedIn = ({ pathways }) =>
  Object.entries(pathways).flatMap(([base, { title, code = title, idealised }]) =>
    (idealised ? [title] : [title, code, base]).map((name) => /** @type {Spent} */ ([name, contentOf({ base })])),
  );

/**
 * Earlier scenarios have the first choice.
 * @param {Kit} kit
 * @param {Unnamed[]} scenarios
 * @param {Spent[]} spent
 * @returns {Name[]}
 */
export function namesOf(kit, scenarios, spent) {
  const taken = [...reservedIn(kit), ...spent];
  /** @type {Map<string, Name>} */
  const named = new Map();
  return scenarios.map((scenario) => {
    const { sketch, number } = scenario;
    const content = withoutIdleGases(scenario);
    const twin = named.get(content);
    if (twin) return { title: twin.title };

    const stem = sketch.name ?? described(kit, scenario);
    const titled = (/** @type {number} */ n) => (stem === null ? `Drawing ${n}` : n > 1 ? `${stem} (${n})` : stem);
    const own = [content, contentOf(sketch)];
    const isFree = (/** @type {number} */ n) => taken.every(([title, whose]) => own.includes(whose) || !sameName(title, titled(n)));
    const implied = sketch.serial ?? (stem === null ? number : 1);
    let serial = isFree(implied) ? implied : 1;
    while (!isFree(serial)) serial++;

    const name = { title: titled(serial), ...(serial !== implied && { serial }) };
    taken.push([name.title, content]);
    named.set(content, name);
    return name;
  });
}

/** Choosing the gases that a pathway has anyway makes no other scenario. @param {Unnamed} scenario */
function withoutIdleGases({ sketch, pathway }) {
  const idle = sketch.others === pathway.otherSource || (sketch.others === IN_STEP && pathway.otherSource === IN_STEP_SOURCE);
  return contentOf(idle && !givesGases(pathway) ? { ...sketch, others: undefined } : sketch);
}

/**
 * A title as it stands in a sentence. It is quoted if it is a visitor's own, which may be any
 * words, or has a code after it.
 * @param {Kit} kit
 * @param {string} title
 */
export const inSentence = ({ pathways }, title) =>
  Object.values(pathways).some((each) => each.title === title && !each.code) ? title : `“${title}”`;
