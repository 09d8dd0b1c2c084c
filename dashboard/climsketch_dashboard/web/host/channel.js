// Requests and their answers, over a line that may come and go. It knows nothing of the DOM.
import { InputError } from "../shared/errors.js";
import { unpack } from "./packet.js";

/** @typedef {{kind: string, [detail: string]: unknown}} Request */
/** @typedef {{id?: number, packet?: ArrayBuffer, error?: string}} Answer */
/** @typedef {{request: Request, resolve: (value?: any) => void, reject: (error: Error) => void}} Wait */

const NEEDS_SERVER = "That needs the server. Try again once the page has reconnected.";
const GRACE_SECONDS = 3; // for which a request waits out a lost connection
const PROBE_SECONDS = 5;
const FIRST_PATIENCE_SECONDS = 20;

/** @param {() => void} onSilence told when the line seems open but nothing comes back */
export function createChannel(onSilence) {
  /** @type {Map<number, Wait>} */
  const waiting = new Map();
  /** @type {((message: object) => void) | null} */
  let send = null;
  /** @type {Request | null} */
  let lastReport = null;
  let [lastId, quietSeconds, patience] = [0, 0, FIRST_PATIENCE_SECONDS];
  let [lost, refused] = [false, false];

  /** @type {(request: Request) => Promise<any>} */
  function ask(request) {
    if (request.kind === "report") lastReport = request;
    if (request.kind === "report" && lost) return Promise.resolve();
    return new Promise((resolve, reject) => {
      waiting.set(++lastId, { request, resolve, reject });
      send?.({ ...request, id: lastId });
    });
  }

  /** A statistical view has nothing else to show, so it waits for as long as it takes. */
  function giveUp() {
    for (const [id, { request, reject }] of waiting) {
      if (request.kind === "board" || request.kind === "boards") continue;
      waiting.delete(id);
      refused = true;
      reject(new InputError(NEEDS_SERVER));
    }
  }

  return {
    ask,

    /** @param {Answer} answer */
    hear({ id = 0, packet, error }) {
      quietSeconds = 0;
      const wait = waiting.get(id);
      waiting.delete(id);
      if (error) wait?.reject(new InputError(error));
      else wait?.resolve(packet && unpack(packet));
    },

    /**
     * Send all that waits, after the choices that it may depend on.
     * @param {(message: object) => void} line
     * @returns {boolean} whether a request was refused for want of a line
     */
    open(line) {
      if (lost && lastReport) line({ ...lastReport, id: 0 });
      for (const [id, { request }] of waiting) line({ ...request, id });
      const wasRefused = refused;
      [send, lost, refused, quietSeconds] = [line, false, false, 0];
      return wasRefused;
    },

    close() {
      if (!lost) quietSeconds = 0;
      [send, lost] = [null, true];
      for (const [id, { request, resolve }] of waiting) {
        if (request.kind !== "report" && request.kind !== "hello") continue;
        waiting.delete(id);
        resolve();
      }
    },

    /** Call it once a second. Counting calls, unlike reading the clock, is not misled by sleep. */
    tick() {
      if (!lost && !(send && waiting.size)) return;
      quietSeconds++;
      if (lost) return void (quietSeconds >= GRACE_SECONDS && giveUp());
      if (quietSeconds === PROBE_SECONDS) ask({ kind: "hello" });
      if (quietSeconds < patience) return;
      patience *= 2; // or a packet that is slow to travel would be asked for again for ever
      onSilence();
    },
  };
}
