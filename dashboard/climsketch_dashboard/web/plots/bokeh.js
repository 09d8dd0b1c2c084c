// BokehJS, which the page or the file has loaded by the time that it has a figure to draw.
/** @import { Item } from "./types.js" */

const library = () => /** @type {any} */ (globalThis).Bokeh;

/** @param {Float32Array} pixels @param {number[]} shape */
export function rasterOf(pixels, shape) {
  const { Float32NDArray } = library().require("core/util/ndarray");
  return new Float32NDArray(pixels.buffer, shape);
}

/** An item's models, to be filled before they are first drawn. @param {Item} item */
export function plotOf(item) {
  const bokeh = library();
  const document = bokeh.require("document").Document.from_json(item.doc);
  document.config.notifications = null;
  const [model] = document.roots();
  /** @type {any} */
  let views;
  const plot = {
    model,
    /** @type {any} */
    view: null,
    /** @param {HTMLElement} box */
    async embed(box) {
      views = await bokeh.embed.add_document_standalone(document, box);
      plot.view = views.get(model);
    },
    /** @param {string} type */
    tool: (type) => model.toolbar.tools.find((/** @type {any} */ tool) => tool.type === type),
    remove() {
      views?.clear();
      bokeh.documents.splice(bokeh.documents.indexOf(document), 1);
    },
  };
  return plot;
}
