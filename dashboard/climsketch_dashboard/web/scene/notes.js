// The small print, which no view or download goes without: what is assumed, and what to doubt.
import { IN_STEP_SOURCE, givesGases } from "../model/drivers.js";
import { runsAlong } from "../model/stretches.js";
import { el, holdHeight, patch } from "../shared/dom.js";
import { METHOD_NAMES, periodName } from "../shared/format.js";
import { memo, stretches } from "../shared/tools.js";
import { extrapolatedOnShow, isCoastal } from "./sea.js";

/** How emissions became CO2, where `rangeNote` does not say. */
function carbonNote({ kit, run: { pathway, emissionsGiven, cutFrom } }) {
  const best = emissionsGiven && kit.caveats.carbon_briefly ? ` ${kit.caveats.carbon_briefly}` : "";
  if (cutFrom === null) return best;
  return `${best} Emissions are cut back from ${periodName(pathway, cutFrom, cutFrom)}, to keep CO₂ within ${kit.carbon.limits.join("–")} ppm.`;
}

export const forcingNote = (scene) => otherForcingNote(scene) + carbonNote(scene) + stylisedNote(scene);

const stylisedNote = ({ run: { base, knots } }) =>
  base.named && base.emissions && (!knots || runsAlong(knots[0])) ? ` “${base.title}” is stylised, after NGFS Phase 4 (2023).` : "";

function otherForcingNote({ kit, run: { pathway, last } }) {
  const source = pathway.otherSource;
  const lender = Object.hasOwn(kit.pathways, source)
    ? `follow ${kit.pathways[source].code ?? kit.pathways[source].title}`
    : source === IN_STEP_SOURCE
      ? "move in step with CO₂"
      : "are the file's own";
  const held =
    last > pathway.ownLast
      ? ` ${pathway.title} is held level after ${periodName(pathway, pathway.ownLast, pathway.ownLast)}.`
      : "";
  const given = givesGases(pathway) && Object.keys(pathway.gases).join(" and ");
  const how = !given ? lender : source === "none" ? `stay as they are, but for ${given}` : `${lender}, but for the scenario's own ${given}`;
  const [wording] = kit.caveats.otherForcing[source === "none" && !given ? "none" : kit.method === "paper" ? "ignored" : "given"];
  return wording.replace("{}", how) + held;
}

export const rangeNote = ({ kit, run }) =>
  kit.caveats.ranges.replace("{carbon}", run.emissionsGiven ? "the carbon cycle, " : "");

function spansOf(run, extrapolated, from) {
  const spans = stretches(extrapolated)
    .map((span) => span.map((t) => run.first + t))
    .filter(([, end]) => end >= from)
    .map((span) => periodName(run.pathway, ...span));
  return spans.length > 3 ? `${spans[0]}, …, ${spans.at(-1)}` : spans.join(", ");
}

export function extrapolationNote({ kit, run, from, field }) {
  const listed = spansOf(run, run.extrapolated, from);
  if (!listed) return "";
  if (!field.quantity.parts) return `Extrapolated beyond ${kit.caveats.evidence}: ${listed}.`;
  const own = spansOf(run, extrapolatedOnShow({ kit, run, field }), from);
  return `Extrapolated: the warming in ${listed}${own && `, and ${field.quantity.words} in ${own}`}.`;
}

export const modelNote = ({ kit: { about, method } }) =>
  `${about.synthetic ? "SYNTHETIC DATA. " : ""}Emulated by climsketch (${METHOD_NAMES[method].toLowerCase()} method) from ${about.name}${about.quantity ? `, ${about.quantity}` : ""}.`;

export const scenarioCredit = ({ kit, run }) => (run.pathway.idealised ? "" : kit.credits.scenario);

/** Of the emulator, of `quantities`, of the scenario, and of any place. */
export function creditNotes(scene, quantities = [scene.field.quantity]) {
  const { kit, place } = scene;
  const credits = [kit.about.credit, ...quantities.map(({ credit }) => credit), scenarioCredit(scene), place && kit.credits.places];
  return [...new Set(credits)].filter(Boolean);
}

export const creditNote = (scene, quantities) => creditNotes(scene, quantities).join(" ");

export function cautionsOf({ about, method, caveats, cautions }) {
  const synthetic = about.synthetic ? [caveats.synthetic] : [];
  const other = about.quantity
    ? [`Every temperature here is ${about.quantity}. Observations, the IPCC's ranges and warming levels are of mean near-surface air temperature.`]
    : [];
  const rangeless = about.borrowed_runs && method === "paper"
    ? ["The paper's method gives one answer, from CO₂ alone. For numbers about the real world, with their ranges, choose Extended in the Model menu."]
    : [];
  return [...synthetic, ...other, ...rangeless, ...cautions];
}

export function createNotes() {
  const cautions = el("div", { className: "cautions", role: "status" });
  const [assumed, doubted] = [el("span"), el("span", { className: "doubt" })];
  const showCautions = memo((kit) => cautions.replaceChildren(...cautionsOf(kit).map((text) => el("p", {}, text))));
  const showNotes = memo((kit, run, from, quantity, omitted) => {
    const caveat = `${quantity.caveat} ${omitted}`.trim();
    assumed.textContent = `${rangeNote({ kit, run })} ${forcingNote({ kit, run })} ${caveat && `${caveat} `}`;
    patch(doubted, { textContent: extrapolationNote({ kit, run, from, field: { quantity } }) });
  });
  const element = el("footer", { className: "notes" }, assumed, doubted);
  return {
    cautions,
    element,
    update({ kit, run, from, state, field, place, inOutlook, sea }) {
      holdHeight(element, state.editing);
      showCautions(kit);
      // A coast's own small print may be scrolled out of sight.
      const besides = inOutlook && sea && isCoastal(place) && !field.quantity.parts;
      showNotes(kit, run, from, field.quantity, besides ? `The sea: ${sea.quantity.parts.omits.replace(/^T/, "t")}` : "");
    },
  };
}
