// The offline page, put together by a site from its own answers. On a server, exports/offline.py does it.
import { base64Of } from "../reading/files.js";

/** @typedef {import("../site/answers.js").Request} Request */

const MOST_CHARACTERS = 18_000_000; // of packets; past that it takes no further simulation

/** As packets/encoding.py writes it, and zipped. @param {object} content */
async function packed(content) {
  /** @type {BlobPart[]} */
  const arrays = [];
  let offset = 0;
  const padding = (/** @type {number} */ length) => " ".repeat(-length & 7);
  const header = new Blob([
    JSON.stringify(content, (_, value) => {
      if (!ArrayBuffer.isView(value)) return value;
      const array = /** @type {Uint8Array<ArrayBuffer>} */ (value);
      const placed = { $: [array.constructor.name.replace("Array", "").toLowerCase(), offset, array.length] };
      arrays.push(array, padding(array.byteLength));
      offset += array.byteLength + padding(array.byteLength).length;
      return placed;
    }),
  ]);
  const rest = padding(header.size + 4);
  const packet = new Blob([Uint32Array.of(header.size + rest.length), header, rest, ...arrays]);
  return base64Of(await new Response(packet.stream().pipeThrough(new CompressionStream("gzip"))).blob(), Infinity);
}

/** A count's maps are large, so it holds the first count's and those of the one on show.
 * @param {any} kit @param {Request} request @returns {Request[]} */
function needsOf({ offered, quantities }, { model, method, place, variable, threshold }) {
  /** @type {Record<string, any>} */
  const records = Object.fromEntries(quantities.map((/** @type {any} */ each) => [each.name, each]));
  /** @type {Request[]} */
  const fields = offered.slice(1).map((/** @type {string[]} */ [name, season]) => ({ kind: "field", model, variable: name, season, threshold: records[name].count?.thresholds[0] }));
  const counts = fields.filter((field) => field.threshold !== undefined);
  return [
    ...["atlas", "gazetteer"].map((kind) => ({ kind })),
    { kind: "towns", model },
    ...["kit", "areas"].map((kind) => ({ kind, model, method })),
    ...fields.filter((field) => !counts.slice(1).includes(field)),
    ...counts.filter((field) => field.variable === variable).map((field) => ({ ...field, threshold })),
    ...(counts.length && place !== null ? [{ kind: "outlook", model, place }] : []),
    ...(quantities.some((/** @type {any} */ { parts }) => parts) ? [{ kind: "shores" }] : []),
  ];
}

/**
 * It has the method on show, and as many simulations as fit.
 * @param {(request: Request) => Promise<any>} ask
 * @param {any} opening the site's
 * @param {Request} request
 */
export async function offlineCopy(ask, { models, seeds, mostYears, icon, limits, state }, request) {
  const { model, method, seed, link, place } = request;
  /** @type {Record<string, string>} */
  const packets = {};
  /** @param {Request} wanted */
  async function hold(wanted) {
    const key = ["kind", "method", "seed", "variable", "season", "threshold"].flatMap((part) => wanted[part] ?? []).join(" ");
    return (packets[key] = await packed({ ...(await ask(wanted)), response: undefined })).length;
  }
  await Promise.all(needsOf(await ask({ kind: "kit", model, method }), request).map(hold));
  const held = [];
  for (const each of new Set([seed, ...seeds])) {
    const size = await hold({ kind: "weather", model, method, seed: each, years: mostYears });
    held.push(each);
    if (Object.values(packets).reduce((sum, text) => sum + text.length, size) > MOST_CHARACTERS) break;
  }
  const cargo = {
    ...{ icon, limits, mostYears, link, packets, methods: [method], seeds: held, heldPlace: place },
    models: models.filter((/** @type {string[]} */ [key]) => key === model),
    state: { ...state, model, method, seed },
  };
  const { before, after } = await ask({ kind: "offline" });
  return { content: before + JSON.stringify(cargo).replaceAll("<", "\\u003c") + after }; // no text can close the script element
}
