// What the server does with a visitor's own scenario, done in the offline page. Its id is the same
// kind as the server's, "~" and a compressed table, so a link to it opens in either.
import { decode } from "../reading/cells.js";
import { pathwayOf, remarksOnStart } from "../reading/pathway.js";
import { readTable, writeTable } from "../reading/table.js";
import { InputError } from "../shared/errors.js";

/** @typedef {import("../reading/pathway.js").Kit} Kit */

const MOST_TEXT_BYTES = 200_000;

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * @param {BlobPart} content
 * @param {CompressionStream | DecompressionStream} codec
 */
async function through(content, codec) {
  const reader = new Blob([content]).stream().pipeThrough(codec).getReader();
  const bytes = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    for (const byte of part.value) bytes.push(byte);
    if (bytes.length > MOST_TEXT_BYTES) throw new RangeError("No scenario is this long.");
  }
  return Uint8Array.from(bytes);
}

/**
 * The change of state that shows a file.
 * @param {Kit} kit
 * @param {{ content: string, name: string }} file Its bytes are in base64.
 * @param {number} mostYears
 */
export async function sketchOfFile(kit, { content, name }, mostYears) {
  /** @type {string[]} */
  const remarks = [];
  const account = { used: [], setAside: [] };
  const table = readTable(decode(bytesOf(content)), remarks, account);
  table.notes.scenario ??= name;
  const { first, ownLast, horizons, co2, emissions } = pathwayOf(kit, table, mostYears);
  const packed = await through(writeTable(table), new CompressionStream("deflate"));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return {
    sketch: { base: `~${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`, knots: null },
    horizon: horizons.includes(ownLast) ? ownLast : horizons[0],
    draws: emissions ? "emissions" : "co2",
    account,
    curve: { first, given: table.years[0], values: (emissions ?? co2).slice(0, ownLast - first + 1), unit: emissions ? "Gt CO₂ a year" : "ppm" },
    remarks: [...remarks, ...remarksOnStart(kit, table)],
  };
}

/**
 * @param {Kit} kit
 * @param {string} id From anyone's link.
 * @param {number} mostYears
 */
export async function pathwayWithId(kit, id, mostYears) {
  let bytes;
  try {
    bytes = await through(bytesOf(id.slice(1).replaceAll("-", "+").replaceAll("_", "/")), new DecompressionStream("deflate"));
  } catch {
    throw new InputError("The link's scenario is damaged or unknown. Copy the whole link again.");
  }
  return pathwayOf(kit, readTable(decode(bytes)), mostYears);
}
