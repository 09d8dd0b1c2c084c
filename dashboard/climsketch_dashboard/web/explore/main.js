// Puts the first screen together, and redraws it once a frame while anything changes.
//
// A host offers `ask(request)`, which promises a packet, and says what to open on: `state`,
// `models`, `limits`, `icon`, and whether it is `live`. A live host also has `tabs` and a `movie`
// control; a file lists the `methods` and `seeds` that it holds.
import { createAddress } from "../state/address.js";
import { createBoard } from "../diagnostics/board.js";
import { createCo2Card } from "../editor/co2-card.js";
import { el, iconButton, patch, watchSize } from "../shared/dom.js";
import { createDownloads } from "../downloads/downloads.js";
import { InputError } from "../shared/errors.js";
import { createGlobeCard } from "../map/globe-card.js";
import { createHeader } from "./header.js";
import { createHeadline } from "../results/headline.js";
import { createLibrary } from "../state/library.js";
import { createNotes } from "../scene/notes.js";
import { advance } from "../map/player.js";
import { openingGazetteer } from "../gazetteer/arrival.js";
import { createPlaceAttention } from "../results/place-attention.js";
import { createOutlook } from "../outlook/view.js";
import { createPresenting } from "./presenting.js";
import { createReporter } from "./reporter.js";
import { createSeaCard } from "../results/sea-card.js";
import { createSceneMaker } from "../scene/scene.js";
import { createSitesPanel } from "../sites/sites-panel.js";
import { createSlides } from "../slides/slides.js";
import { createStore } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { createTour } from "./tour.js";
import { createGlobalCard, createPlaceCard } from "../results/warming-cards.js";

const LONGEST_STEP_SECONDS = 0.25;

/** The colours and the type that canvases need, read from the style sheet. */
function lookOf(root) {
  const style = getComputedStyle(root);
  const colour = (name) => style.getPropertyValue(`--cs-${name}`).trim();
  const colours = Object.fromEntries(
    ["card", "ink", "muted", "line", "grid", "caution"].map((name) => [name, colour(name)]),
  );
  return {
    ...colours,
    font: style.fontFamily,
    size: parseFloat(style.fontSize),
    density: devicePixelRatio,
  };
}

function createToast() {
  const words = el("p", { role: "alert" });
  const element = el(
    "div",
    { className: "toast", hidden: true },
    words,
    iconButton("close", "Dismiss", () => (element.hidden = true)),
  );
  return {
    element,
    show(message) {
      element.hidden = false;
      words.textContent = message;
    },
  };
}

function createScreen(app) {
  const address = createAddress(app);
  const cards = {
    co2: createCo2Card(app),
    global: createGlobalCard(app),
    sea: createSeaCard(app),
    place: createPlaceCard(app),
    map: createGlobeCard(app),
  };
  const [headline, notes, tour] = [createHeadline(), createNotes(), createTour(app)];
  const outlook = createOutlook(app);
  const board = createBoard(app, address.copy);
  const sites = createSitesPanel(app);
  const slides = createSlides(app, cards, address);
  const [presenting, downloads] = [
    createPresenting(app, tour, board),
    createDownloads(app, cards, address, slides),
  ];
  const curves = el("div", { className: "curves" }, cards.global.element, cards.sea.element, cards.place.element);
  return {
    cards,
    board,
    sites,
    header: createHeader(
      app,
      [tour.button, presenting.unfold, presenting.button, ...downloads.elements],
      [board.tourButton, presenting.button, ...board.sharing],
    ),
    element: el(
      "main",
      { hidden: true },
      headline.element,
      tour.element,
      notes.cautions,
      el(
        "div",
        { className: "cards" },
        cards.co2.element,
        cards.co2.pinList,
        curves,
        cards.map.element,
      ),
      outlook.element,
      notes.element,
      sites.element,
    ),
    behindOutlook: [headline, cards.global, cards.sea, cards.place, cards.map],
    views: [sites, headline, notes, downloads, ...Object.values(cards), createPlaceAttention(app, cards), outlook, tour, downloads.briefing, slides],
  };
}

export function mount(host) {
  const theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const [store, toast, life] = [
    createStore({ theme, ...host.state }),
    createToast(),
    new AbortController(),
  ];
  const app = {
    host,
    store,
    redraw,
    signal: life.signal,
    complain: toast.show,
    scene: null,
    look: null,
  };
  let [frameRequest, lastTime, lastDrawn] = [0, null, null];
  let [lastWhole, retreat] = [store.state, null];

  const library = createLibrary(openingGazetteer(host.ask), {
    onArrival: redraw,
    onFailure(error) {
      if (!(error instanceof InputError)) throw error;
      toast.show(error.message);
      if (store.state === retreat) return redraw();
      library.forgive();
      store.set({ ...lastWhole, editing: false, turning: false }); // the last page that lacked nothing
      retreat = store.state;
    },
  });
  const [sceneOf, reporter, screen] = [
    createSceneMaker(library, host.seeds),
    createReporter(app),
    createScreen(app),
  ];
  const root = el(
    "div",
    { className: "app" },
    screen.header.element,
    screen.element,
    screen.board.element,
    toast.element,
  );
  const size = watchSize(root, redraw);
  const currentLook = memo(() => lookOf(root));

  function redraw() {
    delete root.dataset.settled;
    frameRequest ||= requestAnimationFrame(frame);
  }

  function frame(time) {
    const moving = () => store.state.playing || store.state.spinning;
    if (moving() && app.scene) {
      store.set(
        advance(
          store.state,
          app.scene,
          Math.min((time - (lastTime ?? time)) / 1000, LONGEST_STEP_SECONDS),
        ),
      );
    }
    [frameRequest, lastTime] = [0, moving() ? time : null];
    draw(store.state);
    if (moving()) redraw();
  }

  function draw(state) {
    library.missing = false;
    const scene = sceneOf(state);
    app.scene = scene ?? app.scene;
    if (!library.missing) lastWhole = state;
    const exploring = state.view === "explore";
    patch(document.documentElement.dataset, { theme: state.theme });
    patch(root, {
      className: ["app", exploring && "exploring", state.presenting && "presenting"]
        .filter(Boolean)
        .join(" "),
    });
    patch(screen.element, { hidden: !exploring || !app.scene, inert: !scene });
    screen.header.update(state, app.scene);
    screen.board.update(state);
    if (scene) reporter.update(scene);
    if (scene && exploring && root.isConnected) {
      app.look = currentLook(
        state.theme,
        state.presenting,
        size.width,
        size.height,
        devicePixelRatio,
      );
      const unseen = scene.inOutlook && state.editing ? screen.behindOutlook : [];
      for (const view of screen.views) if (!unseen.includes(view)) view.update(scene, app.look);
    }
    const waiting = library.missing || reporter.busy() || screen.board.busy() || screen.sites.busy();
    root.toggleAttribute("data-waiting", waiting);
    root.toggleAttribute("data-settled", !waiting && !state.editing && lastDrawn === state);
    if (lastDrawn !== state)
      redraw(); // a change of layout shows only in the frame after
    else if (scene || !toast.element.hidden) document.body.dataset.ready = "";
    lastDrawn = state;
  }

  store.subscribe(redraw);
  sceneOf(store.state); // asks for the packets now, without waiting for a frame
  redraw();
  root.app = Object.assign(app, { cards: screen.cards }); // for the tests and the benchmark
  return {
    root,
    /** Changes that were made in Python. */
    receive({ changes, models }) {
      if (models) {
        host.models = models;
        library.clear();
      }
      store.set(changes);
    },
    destroy() {
      cancelAnimationFrame(frameRequest);
      life.abort();
    },
  };
}
