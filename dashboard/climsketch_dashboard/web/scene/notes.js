// The small print, which no view or download goes without: what is assumed, and what to doubt.
import { IN_STEP_SOURCE } from "../model/drivers.js";
import { el, holdHeight, patch } from "../shared/dom.js";
import { METHOD_NAMES, periodName } from "../shared/format.js";
import { memo, stretches } from "../shared/tools.js";

/** How emissions became CO2, where `rangeNote` does not say. */
function carbonNote({ kit, run: { pathway, emissionsGiven, cutFrom } }) {
  const best = emissionsGiven && !kit.ensemble ? " CO₂ is the best estimate for these emissions." : "";
  if (cutFrom === null) return best;
  return `${best} Emissions are cut back from ${periodName(pathway, cutFrom, cutFrom)}, to keep CO₂ within ${kit.carbon.limits.join("–")} ppm.`;
}

export const forcingNote = (scene) => otherForcingNote(scene) + carbonNote(scene);

function otherForcingNote({ kit, run: { pathway, last } }) {
  const source = pathway.otherSource;
  const lender = Object.hasOwn(kit.pathways, source)
    ? `follow ${kit.pathways[source].title}`
    : source === IN_STEP_SOURCE
      ? "move in step with CO₂"
      : "are the file's own";
  const held =
    last > pathway.ownLast
      ? ` ${pathway.title} is held level after ${periodName(pathway, pathway.ownLast, pathway.ownLast)}.`
      : "";
  if (source === "none") return `Only CO₂ changes.${held}`;
  if (kit.method === "paper")
    return `The paper's method answers CO₂ alone, and ignores other gases and aerosols.${held}`;
  return `Other gases and aerosols ${lender}.${held}`;
}

function oneModelNote({ meanError, method }) {
  if (meanError)
    return "The inner band holds 9 in 10 years of one model's internal variability; the outer one adds the fitted mean's error. Neither is the spread between models.";
  const lacking = method === "paper" ? "" : " This older file lacks that error: fit it again to see it.";
  return `Bands show one model's internal variability, not the spread between models or the fitted mean's error.${lacking}`;
}

export const rangeNote = ({ kit, run }) =>
  kit.ensemble
    ? `Ranges hold the climate's sensitivity, ${run.emissionsGiven ? "the carbon cycle, " : ""}aerosols and the differences between models, but no future eruptions or tipping points.`
    : oneModelNote(kit);

export function extrapolationNote({ kit, run, from }) {
  const spans = stretches(run.extrapolated)
    .map((span) => span.map((t) => run.first + t))
    .filter(([, end]) => end >= from)
    .map((span) => periodName(run.pathway, ...span));
  if (!spans.length) return "";
  const listed = spans.length > 3 ? `${spans[0]}, …, ${spans.at(-1)}` : spans.join(", ");
  return `Extrapolated beyond ${kit.ensemble ? "the evidence" : "the training runs"}: ${listed}.`;
}

export const modelNote = ({ kit: { about, method } }) =>
  `${about.synthetic ? "SYNTHETIC DATA. " : ""}Emulated by climsketch (${METHOD_NAMES[method].toLowerCase()} method) from ${about.name}${about.quantity ? `, ${about.quantity}` : ""}.`;

export function createNotes() {
  const cautions = el("div", { className: "cautions", role: "status" });
  const [assumed, doubted] = [el("span"), el("span", { className: "doubt" })];
  const showCautions = memo(({ about, ensemble, cautions: sentences }) => {
    const synthetic = about.synthetic
      ? ["Synthetic data: this emulates a toy model of our own, not a real climate model."]
      : [];
    const other = about.quantity
      ? [`Every temperature here is ${about.quantity}. Observations, the IPCC's ranges and warming levels are of mean near-surface air temperature.`]
      : [];
    const rangeless = about.borrowed_runs && !ensemble
      ? ["The paper's method gives one answer, from CO₂ alone. For numbers about the real world, with their ranges, choose Extended."]
      : [];
    cautions.replaceChildren(...[...synthetic, ...other, ...rangeless, ...sentences].map((text) => el("p", {}, text)));
  });
  const showNotes = memo((kit, run, from) => {
    assumed.textContent = `${rangeNote({ kit, run })} ${forcingNote({ kit, run })} `;
    patch(doubted, { textContent: extrapolationNote({ kit, run, from }) });
  });
  const element = el("footer", { className: "notes" }, assumed, doubted);
  return {
    cautions,
    element,
    update({ kit, run, from, state }) {
      holdHeight(element, state.editing);
      showCautions(kit);
      showNotes(kit, run, from);
    },
  };
}
