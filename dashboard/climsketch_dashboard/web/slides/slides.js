// Makes the deck once all that it needs has arrived, and shows it for printing.
import { createPaper } from "../downloads/paper.js";
import { InputError } from "../shared/errors.js";
import { deckOf } from "./deck.js";
import { previewOf } from "./preview.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {{ scene: Scene, deck: import("./types.js").Deck }} Made
 */

/** @param {import("../downloads/briefing.js").Address} address */
function reopening(address) {
  try {
    return `To reopen this in climsketch: ${address.whole()}\n${address.carries()}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return "";
  }
}

/** @type {(scene: Scene) => boolean} */
const isWhole = ({ state, place, gazetteer, hasOutlook, outlook, lacking, awaitsSea }) =>
  !state.editing && !awaitsSea && (!place || Boolean(gazetteer)) && (!hasOutlook || Boolean(outlook || lacking));

/**
 * @param {import("../scene/types.js").App} app
 * @param {import("./types.js").Cards} cards
 * @param {import("../downloads/briefing.js").Address} address
 */
export function createSlides(app, cards, address) {
  const paper = createPaper(app, "Slides", () => paper.close());
  /** @type {((scene: Scene | null) => void)[]} */
  const waiting = [];

  /** @returns {Promise<Made>} */
  async function make() {
    app.store.set({ gatheringSlides: true });
    /** @type {Scene | null} */
    const scene = await new Promise((resolve) => waiting.push(resolve));
    if (!scene) throw new InputError("The place's climate did not arrive, so there are no slides. Try again.");
    return { scene, deck: deckOf(scene, cards, reopening(address)) };
  }

  return {
    make,

    /** @param {Made} made */
    show({ scene, deck }) {
      paper.sheet.replaceChildren(...previewOf(deck));
      paper.open(scene.atlas.slidesCss, scene, "slides");
    },

    /**
     * It comes after the cards, whose charts it copies. A packet that fails ends the gathering.
     * @param {Scene} scene
     */
    update(scene) {
      const { gatheringSlides } = scene.state;
      if (!waiting.length || (gatheringSlides && !isWhole(scene))) return;
      for (const resolve of waiting.splice(0)) resolve(gatheringSlides ? scene : null);
      app.store.set({ gatheringSlides: false });
    },
  };
}
