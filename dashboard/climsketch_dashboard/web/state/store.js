// The page's whole state, as one object that is replaced and never changed.
import LABELS from "../../style/labels.json" with { type: "json" };
import LIMITS from "../../style/limits.json" with { type: "json" };

export const LEVELS = [1.5, 2, 3, 4];
export const REFERENCES = LABELS.references;
export const SCALES = [0, 1, 2, 4, 8, 12, 20];
export const MAPS = ["anomaly", "absolute", "level", "chance", "difference", "misfit"];
export const OUTCOMES = ["low", "central", "high"];
export const MOST_PINS = LIMITS.pins;
export const MOST_ZOOM = LIMITS.zoom;
export const TOUR_STEPS = 7;
export const PAPER_TOUR_STEPS = 9;

/** What a link means when it is silent. Changing one of these changes links already made. */
export const DEFAULTS = Object.freeze({
  view: "explore",
  draws: "co2", // which of the two the large chart shows; "emissions" is the other
  pins: [], // each a sketch, with the number that gives it its colour
  against: 0, // the pin that the difference map subtracts
  year: null, // null follows the last year
  map: "anomaly",
  variable: "tas",
  season: "annual",
  countedAt: null, // a count's threshold in °C; null is its usual one
  outlook: false, // the place's own view, in place of the globe
  outcome: "central",
  hatch: null, // null hatches rain, and not temperature
  weather: false,
  singleYears: false, // simulated years on the charts, whatever the map shows
  parts: false, // the sea's charts show what its rise is made of, in place of its ranges
  briefing: false,
  level: 2,
  threshold: 2,
  scale: 0, // 0 lets the model and the horizon choose
  units: "C",
  reference: REFERENCES[0],
  whole: false, // show the years before 1950 too
  place: null, // a name that the gazetteer knows, or [latitude, longitude]
  flat: false,
  cells: false,
  lon: 10,
  lat: 25,
  zoom: 1,
  tour: 0,
  paperTour: 0,
  figures: {}, // the statistical tabs' choices, as texts; under a view's name is its open page
});

const MOST_UNDOS = 200;

/** `opening` adds model, method, seed, theme, horizon, and sketch: {base, knots, emissions?, others?, name?, serial?}. */
export function createStore(opening) {
  const listeners = [];
  const own = { past: [], future: [] };
  let { past, future } = own;
  const scenarioOf = ({ sketch, horizon, draws }) => ({ sketch, horizon, draws });
  const travel = (from, to) => {
    if (!from.length) return;
    to.push(scenarioOf(store.state));
    store.set(from.pop());
  };

  const store = {
    state: {
      ...DEFAULTS,
      playing: false,
      spinning: false,
      editing: false,
      turning: false,
      searching: false, // the search box has asked for the gazetteer
      presenting: false,
      gatheringSlides: false, // they wait for the place's climate and the gazetteer
      showingSites: false,
      sites: null, // the visitor's own, as map/landmarks.js draws them
      beforeTour: null, // the visitor's own page, while a tour has the screen
      beforePaperTour: null,
      spent: [], // see spent-names.js
      ...opening,
    },
    subscribe: (listener) => listeners.push(listener),
    set(changes) {
      const { tour } = store.state;
      store.state = { ...store.state, ...changes };
      // Each step of the Tour has a history of its own, which ends with it.
      if (store.state.tour !== tour) ({ past, future } = store.state.tour ? { past: [], future: [] } : own);
      for (const listener of listeners) listener();
    },
    /** Change the scenario in a way that can be undone. */
    edit(changes) {
      past.push(scenarioOf(store.state));
      past.splice(0, past.length - MOST_UNDOS);
      future.length = 0;
      store.set(changes);
    },
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    canUndo: () => past.length > 0,
  };
  return store;
}
