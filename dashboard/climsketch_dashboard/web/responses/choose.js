// The one place that tells one climate model from many worlds. All else asks `kit.response`.
import { oneModel } from "./one-model.js";
import { worlds } from "./worlds.js";

/** @type {Record<string, import("./types.js").Response>} */
const RESPONSES = { oneModel, worlds };

/**
 * A packet as it arrives, and with its response if it is a kit.
 * @param {{ kind: string }} request
 * @param {any} packet
 */
export const withResponse = ({ kind }, packet) =>
  kind === "kit" ? Object.assign(packet, { response: RESPONSES[packet.kind] }) : packet;
