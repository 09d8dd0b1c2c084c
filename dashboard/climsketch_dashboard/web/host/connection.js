// Keeps the page connected to the server, and says so while it is not.
import { el } from "../shared/dom.js";
import { createChannel } from "./channel.js";
import { openSession, sessionId } from "./session.js";

const RETRY_MILLISECONDS = 1500;
const ANSWER_MILLISECONDS = 10_000;
const LOST = "The connection to the server was lost. You can keep drawing while it reconnects.";

function createNotice() {
  const element = el("p.connection", { role: "status" });
  const login = el("a", { href: "login", target: "_blank" }, "Give it in a new tab");
  const locked = ["The server has restarted, and asks for its password. ", login, "."];
  let shown = "";
  /** @param {"" | "lost" | "locked"} state */
  function show(state) {
    if (state !== shown) element.replaceChildren(...{ "": [], lost: [LOST], locked }[state]);
    shown = state;
  }
  return { element, show };
}

/**
 * @param {object} page
 * @param {string} page.token admits the page to its session
 * @param {string} page.edition a digest of the scripts, which a restarted server may have changed
 * @param {(news: any) => void} page.onNews told of changes that were made in Python
 * @param {(offer: any, stale: boolean) => void} page.onReturn told what the server now offers,
 *   and whether the packets that the page holds may be wrong or missing
 */
export function createConnection({ token, edition, onNews, onReturn }) {
  const [notice, movie] = [createNotice(), el("div")];
  /** @type {Awaited<ReturnType<typeof openSession>> | undefined} */
  let session;
  let [started, joined] = [false, sessionId(token)];
  const channel = createChannel(() => session?.drop());

  async function open() {
    await session?.remove(); // first, since Panel finds a view by an id that the next may share
    const next = await openSession(token, lose);
    session = next;
    next.line.on("msg:custom", (message) =>
      message.changes ? onNews(message) : channel.hear(message),
    );
    movie.replaceChildren(next.movie);
    movie.inert = false;
    notice.show("");
    return channel.open((message) => next.line.send_msg(message));
  }

  function lose() {
    channel.close();
    notice.show("lost");
    movie.inert = true;
    reconnect();
  }

  /** The server gives a token for the same session if it still has it, and else for a new one. */
  async function reconnect() {
    let refused;
    try {
      const answer = await fetch("session", {
        headers: { "Climsketch-Session": joined },
        signal: AbortSignal.timeout(ANSWER_MILLISECONDS),
      });
      notice.show(answer.status === 401 ? "locked" : "lost");
      const offer = await answer.json();
      if (offer.edition !== edition) return location.reload(); // the address holds the work
      token = offer.token;
      refused = await open();
    } catch {
      return void setTimeout(reconnect, RETRY_MILLISECONDS);
    }
    const offer = await channel.ask({ kind: "hello" });
    if (!offer) return; // lost again
    onReturn(offer, refused || joined !== sessionId(token));
    joined = sessionId(token);
  }

  function start() {
    started = true;
    setInterval(channel.tick, 1000);
    // A line that died while the machine slept looks open until something is sent down it.
    const probe = () => document.hidden || notice.element.firstChild || ask({ kind: "hello" });
    addEventListener("online", probe);
    document.addEventListener("visibilitychange", probe);
    // After the frame that is being drawn, which is usually the first globe.
    requestAnimationFrame(() => setTimeout(() => open().catch(lose)));
  }

  /** @param {import("./channel.js").Request} request */
  function ask(request) {
    if (!started) start();
    return channel.ask(request);
  }

  return { ask, movie, notice: notice.element };
}
