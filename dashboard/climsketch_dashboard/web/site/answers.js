// What views/explore/requests.py answers on the server, answered from a site's files.
/** @import { Files } from "./files.js" */
import { withResponse } from "../responses/choose.js";
import { boardOf } from "./board.js";
import { outlookAt } from "./outlook.js";

/** @typedef {{kind: string, [detail: string]: any}} Request */

/** A simulation's years are stored in stretches. @param {Files} files @param {Request} request */
async function weatherOf(files, { model, method, seed, years }) {
  const { stretches, ...weather } = await files.get("weather", model, method, seed);
  /** @type {{values: Int8Array | Int16Array}[]} */
  const parts = await Promise.all(stretches.filter((/** @type {any} */ { from }) => from < years).map((/** @type {any} */ { file }) => files.named(file)));
  const Values = /** @type {Int8ArrayConstructor} */ (parts[0].values.constructor);
  const values = new Values(parts.reduce((count, part) => count + part.values.length, 0));
  parts.reduce((at, part) => (values.set(part.values, at), at + part.values.length), 0);
  return { ...weather, values, globe: weather.globe.subarray(0, years) };
}

/**
 * A request that has no answer of its own is a stored packet.
 * @param {Files} files
 * @param {Record<string, (request: Request) => Promise<any>>} further answers, by kind
 */
export function createAnswers(files, further) {
  /** @type {typeof further} */
  const answers = {
    weather: (request) => weatherOf(files, request),
    outlook: (request) => outlookAt(files, request.model, request.place),
    board: (request) => boardOf(files, request),
    ...further,
  };
  /** @param {Request} request */
  const stored = ({ kind, model, method, variable, season, threshold }) => files.get(kind, model, method, variable, season, threshold);
  return async (/** @type {Request} */ request) => withResponse(request, await (answers[request.kind] ?? stored)(request));
}
