// The host of a served page. It shows the first globe, and only then connects to Python.
import { mount } from "../explore/main.js";
import { askBeforeLeaving } from "../shared/leaving.js";
import { isOwnEmulator } from "../state/reach.js";
import { withResponse } from "../responses/choose.js";
import { createConnection } from "./connection.js";
import { unpack } from "./packet.js";

/** @typedef {[key: string, title: string][]} Choices */

const { token, edition, ...opening } = JSON.parse(
  /** @type {string} */ (document.getElementById("opening")?.textContent),
);
const connection = createConnection({ token, edition, onNews: (news) => page.receive(news), onReturn });

/** @type {Record<string, Promise<Response>>} what the page's head has already sent for */
const early = /** @type {any} */ (window).earlyPackets;

/** @param {import("./channel.js").Request} request */
async function fetched(request) {
  const path = ["packets", request.kind, request.method, request.model].filter(Boolean).join("/");
  const sent = Object.hasOwn(early, path) && early[path];
  if (!sent) return connection.ask(request);
  delete early[path];
  const packet = await sent.then((answer) => (answer.ok ? answer.arrayBuffer() : null)).catch(() => {});
  return packet ? unpack(packet) : connection.ask(request);
}

/** @param {import("./channel.js").Request} request */
const ask = async (request) => withResponse(request, await fetched(request));

/**
 * A restarted server may offer other things than the last did.
 * @param {{models: Choices, tabs: Choices}} offer
 * @param {boolean} stale
 */
function onReturn({ models, tabs }, stale) {
  const { store, host, complain } = page.root.app;
  const { model, view } = store.state;
  /** @type {{model?: string, view?: string}} */
  const changes = {};
  if (!tabs.some(([key]) => key === view)) changes.view = tabs[0][0];
  if (!models.some(([key]) => key === model)) {
    changes.model = models[0][0];
    complain(`The server no longer has that model, so your scenario is shown with ${models[0][1]}.`);
  }
  const differ = JSON.stringify(models) !== JSON.stringify(host.models);
  page.receive({ changes, models: stale || differ ? models : null });
}

/** @type {any} */
const page = mount({ ...opening, live: true, ask, movie: connection.movie });
askBeforeLeaving(() => page.root.app.host.models.some((/** @type {string[]} */ [key]) => isOwnEmulator(key)));
page.root.append(connection.notice);
document.body.prepend(page.root);
