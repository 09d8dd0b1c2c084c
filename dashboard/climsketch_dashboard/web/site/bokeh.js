// BokehJS travels as a packet, so that it is zipped and no server need know its type.
/** @import { Files } from "./files.js" */

/** @type {Promise<unknown> | undefined} */
let running;

/** @param {Files} files */
export async function loadBokeh(files) {
  const { script } = await files.get("bokeh");
  await (running ??= new Promise((onload, onerror) => {
    const src = URL.createObjectURL(new Blob([script], { type: "text/javascript;charset=utf-8" }));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }));
}
