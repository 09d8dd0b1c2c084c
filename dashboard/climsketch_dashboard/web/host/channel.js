// Requests and their answers, over a line that may come and go. It knows nothing of the DOM.
import { InputError } from "../shared/errors.js";
import { unpack } from "./packet.js";

/** @typedef {{kind: string, [detail: string]: unknown}} Request */
/** @typedef {{id?: number, packet?: ArrayBuffer, parcel?: string, error?: string}} Answer a parcel is a large packet's address */
/** @typedef {{request: Request, cuts: number, resolve: (value?: any) => void, reject: (error: Error) => void}} Wait */

const NEEDS_SERVER = "That needs the server. Try again once the page has reconnected.";
const KEEPS_BREAKING = "The connection broke each time that was asked for. A proxy may be refusing it for its size.";
const NOT_FETCHED = "The server's answer did not arrive whole. Try again.";
const MOST_CUTS = 3; // of the line, while one request is on it
const GRACE_SECONDS = 3; // for which a request waits out a lost connection
const PROBE_SECONDS = 5;
const FIRST_PATIENCE_SECONDS = 20;

/** @param {string} address */
async function fetchParcel(address) {
  const packet = await fetch(address).then((answer) => (answer.ok ? answer.arrayBuffer() : null)).catch(() => null);
  if (!packet) throw new InputError(NOT_FETCHED);
  return unpack(packet);
}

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
      waiting.set(++lastId, { request, cuts: 0, resolve, reject });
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
    hear({ id = 0, packet, parcel, error }) {
      quietSeconds = 0;
      const wait = waiting.get(id);
      waiting.delete(id);
      if (error) wait?.reject(new InputError(error));
      else if (parcel) wait?.resolve(fetchParcel(parcel));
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
      const cut = Number(send !== null);
      [send, lost] = [null, true];
      for (const [id, wait] of waiting) {
        wait.cuts += cut;
        if (["report", "hello"].includes(wait.request.kind)) wait.resolve();
        else if (wait.cuts >= MOST_CUTS) wait.reject(new InputError(KEEPS_BREAKING));
        else continue;
        waiting.delete(id);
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
