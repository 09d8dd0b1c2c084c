// A visitor's file, as a request carries it.
import { InputError } from "../shared/errors.js";

/**
 * @param {Blob} blob
 * @param {number} mostMegabytes
 * @returns {Promise<string>}
 */
export async function base64Of(blob, mostMegabytes) {
  if (blob.size > mostMegabytes * 1e6) throw new InputError(`The page reads such files of up to ${mostMegabytes} MB. Keep only the rows that you need.`);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(new InputError("The file could not be read. Choose it again."));
    reader.readAsDataURL(blob);
  });
}

/**
 * Takes files that are dropped on `target`, which the browser would otherwise open in place of the page.
 * @param {HTMLElement} target
 * @param {(files: FileList) => void} onDrop
 */
export function takeDrops(target, onDrop) {
  for (const type of /** @type {const} */ (["dragover", "drop"]))
    target.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop" && event.dataTransfer.files.length) onDrop(event.dataTransfer.files);
    });
}
