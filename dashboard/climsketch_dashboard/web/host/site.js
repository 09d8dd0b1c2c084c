// The host of a static site: it answers from files beside the page, and works out the rest.
import { mount } from "../explore/main.js";
import { el } from "../shared/dom.js";
import { createAnswers } from "../site/answers.js";
import { loadBokeh } from "../site/bokeh.js";
import { createFiles } from "../site/files.js";
import { needsServer, needsWebSpace } from "../site/notices.js";
import { offlineCopy } from "./offline-copy.js";
import { pathwayWithId, sketchOfFile } from "./own-scenarios.js";
import { unpack } from "./packet.js";

const { files: names, ...opening } = JSON.parse(/** @type {string} */ (document.getElementById("opening")?.textContent));

function mountSite() {
  const files = createFiles(names, unpack);
  const kitOf = (/** @type {any} */ { model, method }) => ask({ kind: "kit", model, method });
  /** @type {ReturnType<typeof createAnswers>} */
  const ask = createAnswers(files, {
    boards: async () => (await Promise.all([files.get("boards"), loadBokeh(files)]))[0],
    parse: async (request) => sketchOfFile(await kitOf(store.state), /** @type {any} */ (request), opening.mostYears),
    pathway: async (request) => pathwayWithId(await kitOf(request), request.base, opening.mostYears),
    export: (request) => offlineCopy(ask, opening, request),
  });
  const { root } = mount({ ...opening, live: false, ask });
  const [{ store }, notice] = [root.app, needsServer()];
  const follow = () => (notice.hidden = store.state.view !== "upload");
  store.subscribe(follow);
  follow();
  root.append(notice);
  return root;
}

document.getElementById("loading")?.replaceWith(location.protocol === "file:" ? el("div.app", {}, needsWebSpace()) : mountSite());
