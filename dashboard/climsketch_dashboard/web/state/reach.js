// What a link can and cannot carry, in words for the one who sends it and the one who opens it.

/** @typedef {{ live: boolean, models: string[][], tabs?: string[][] }} Host */

/** A visitor's own emulator has a key made from its contents, so no other can answer to it. */
export const isOwnEmulator = (/** @type {string} */ key) => key.startsWith("yours-");

/** @param {Host} host @param {string} key */
const nameOf = ({ models }, key) => models.find(([each]) => each === key)?.[1];

/**
 * @param {Host} host
 * @param {string} model
 * @param {{ protocol: string, hostname: string }} address
 */
export function whatALinkCarries(host, model, { protocol, hostname }) {
  if (protocol === "file:") {
    return "The link holds all that you see, but opens only this file on this computer. Others need the file too.";
  }
  const local = ["localhost", "127.0.0.1", "[::1]"].includes(hostname) ? " It opens only on this computer, while this server runs." : "";
  if (!isOwnEmulator(model)) return `The link holds all that you see.${local}`;
  return (
    `The link holds your scenarios and settings, but cannot carry your emulator “${nameOf(host, model)}”. ` +
    `Send its file too, from “Your data”, or send the offline page, which holds it.${local}`
  );
}

/**
 * @param {Host} host
 * @param {string} wanted The link's model, which is not on offer.
 * @param {string} shown
 */
export function whyAnotherModel(host, wanted, shown) {
  const instead = `so the link is shown with ${nameOf(host, shown)}, and its numbers differ.`;
  if (!isOwnEmulator(wanted)) return `This ${host.live ? "server" : "site"} has no model called “${wanted}”, ${instead}`;
  const cure = host.live && host.tabs?.some(([key]) => key === "upload") ? " To see the same, add that emulator's file under “Your data”." : "";
  return `A link cannot carry the visitor's own emulator that this one was made with, ${instead}${cure}`;
}

/** A site holds only a few simulations. @param {number} seed The link's. */
export const whyOtherWeather = (seed) =>
  `This site does not hold the link's simulation, number ${seed}, so single years differ from the link's. All else is the same.`;
