// The film: play, pause and scrub.
import { el, iconButton, patch } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { icon } from "../shared/icons.js";
import { clamp, memo, wrapLongitude } from "../shared/tools.js";

const FILM_SECONDS = 12;
const WEATHER_YEARS_A_SECOND = 5; // any faster, and the weather would flicker
const SPIN_DEGREES_A_SECOND = 12;

export function togglePlay({ store, scene }) {
  if (store.state.playing) return store.set({ playing: false, year: scene.year });
  const timeless = scene.map.years.length !== 1;
  store.set({
    playing: true,
    year: scene.year < scene.run.last ? scene.year : scene.earliest,
    ...(timeless && { map: "anomaly" }),
  });
}

export function stepYears({ store, scene }, years) {
  const now = Math.round(store.state.year ?? scene.run.last);
  store.set({
    playing: false,
    year: clamp(clamp(now, scene.earliest, scene.run.last) + years, scene.earliest, scene.run.last),
  });
}

/** What changes in `seconds` of playing and spinning. */
export function advance(state, { moment, earliest: from, run, weather }, seconds) {
  const changes = state.spinning
    ? { lon: wrapLongitude(state.lon - SPIN_DEGREES_A_SECOND * seconds) }
    : {};
  if (!state.playing) return changes;
  const pace = weather ? WEATHER_YEARS_A_SECOND : (run.last - from) / FILM_SECONDS;
  const year = Math.max(state.year ?? moment, from) + pace * seconds;
  return { ...changes, ...(year < run.last ? { year } : { year: null, playing: false }) };
}

export function createPlayer(app) {
  const button = iconButton("play", "Play", () => togglePlay(app));
  button.classList.add("play");
  const slider = el("input", {
    type: "range",
    ariaLabel: "Year on show",
    oninput: () => app.store.set({ year: slider.valueAsNumber, playing: false }),
  });
  const [first, last] = [el("span"), el("span")];
  const showButton = memo((playing) => {
    button.replaceChildren(icon(playing ? "pause" : "play"));
    button.title = button.ariaLabel = playing ? "Pause" : "Play";
  });
  return {
    element: el("div", { className: "player" }, button, first, slider, last),
    update({ state, earliest: from, run, year }) {
      showButton(state.playing);
      patch(slider, { min: `${from}`, max: `${run.last}`, value: `${year}` });
      patch(first, { textContent: yearName(run.pathway, from) });
      patch(last, { textContent: yearName(run.pathway, run.last) });
    },
  };
}
