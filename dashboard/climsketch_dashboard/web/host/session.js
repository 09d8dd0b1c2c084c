// Opens a session with the server. No other script knows of BokehJS.

/**
 * @typedef {object} Line the Explorer component's model
 * @property {(message: object) => void} send_msg
 * @property {(event: string, listener: (message: any) => void) => void} on
 */

const OPENING_MILLISECONDS = 60_000;

/** @type {Set<string>} */
const loaded = new Set();

/** The page holds BokehJS inert, so that the first globe need not wait for it. */
function loadLibraries() {
  const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById("libraries"));
  const scripts = [...content.querySelectorAll("script")].filter((script) => {
    const src = script.getAttribute("src");
    return src && !loaded.has(src);
  });
  const load = (/** @type {HTMLScriptElement} */ inert) =>
    new Promise((resolve, reject) => {
      const src = /** @type {string} */ (inert.getAttribute("src"));
      const script = Object.assign(document.createElement("script"), { src, async: false });
      script.onload = () => resolve(loaded.add(src));
      script.onerror = reject;
      document.head.append(script);
    });
  return Promise.all(scripts.map(load));
}

/** @param {string} token */
export const sessionId = (token) =>
  JSON.parse(atob(token.split(".")[0].replaceAll("-", "+").replaceAll("_", "/"))).session_id;

/**
 * Bokeh's own reconnection gives up after five tries, and cannot outlive a server's restart.
 * @param {string} token
 * @param {() => void} onLost called once at most
 * @returns {Promise<{line: Line, movie: HTMLElement, drop: () => void, remove: () => Promise<void>}>}
 */
export async function openSession(token, onLost) {
  await loadLibraries();
  const { Bokeh } = /** @type {any} */ (window);
  const address = new URL("ws", location.href).href.replace(/^http/, "ws");
  const session = await Bokeh.require("client/connection").pull_session(address, token);
  const holder = /** @type {HTMLElement} */ (document.getElementById("components"));
  const alive = new AbortController();
  /** @type {Promise<{line: Line, movie: HTMLElement}>} */
  const handedOver = new Promise((resolve, reject) => {
    const { signal } = alive;
    // Panel drops a change of layout that is asked for before the document has said it is ready.
    const ready = new Promise((done) => session.document.idle.connect(done));
    const timer = setTimeout(reject, OPENING_MILLISECONDS);
    const take = (/** @type {any} */ event) => {
      clearTimeout(timer); // a tab in the background may not be ready until it is looked at
      ready.then(() => resolve(event.detail));
    };
    addEventListener("climsketch-line", take, { once: true, signal });
    signal.addEventListener("abort", reject);
  });
  session.document.on_event("connection_lost", drop);
  const drawn = Bokeh.embed.add_document_standalone(session.document, holder);

  function drop() {
    session.close();
    alive.abort();
  }
  const remove = () => drawn.then((/** @type {any} */ views) => views.clear());
  try {
    const opened = { ...(await handedOver), drop, remove };
    alive.signal.addEventListener("abort", onLost);
    return opened;
  } catch (error) {
    drop();
    remove().catch(() => {});
    throw error;
  }
}
