// The gazetteer travels zipped, and is opened as it arrives.
import { unzipped } from "../shared/zipped.js";
import { createGazetteer } from "./gazetteer.js";

/** @typedef {(request: { kind: string }) => Promise<any>} Ask */

/**
 * @param {Ask} ask A host's.
 * @returns {Ask}
 */
export const openingGazetteer = (ask) => async (request) => {
  const packet = await ask(request);
  return request.kind === "gazetteer" ? createGazetteer(await unzipped(packet.zipped).json()) : packet;
};
