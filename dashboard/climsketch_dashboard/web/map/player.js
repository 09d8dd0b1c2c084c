// The film: play, pause and scrub.
import { el, iconButton, patch } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { icon } from "../shared/icons.js";
import { clamp, memo, wrapLongitude } from "../shared/tools.js";

const FILM_SECONDS = 12;
const WEATHER_YEARS_A_SECOND = 5; // any faster, and the weather would flicker
const SPIN_DEGREES_A_SECOND = 12;

const withYears = ({ map }) => map.years.length !== 1 && { map: "anomaly" };

const yearOnShow = ({ map: { years }, year }) =>
  years.length > 1 ? Math.floor((years[0] + years[1]) / 2) : year;

export function togglePlay({ store, scene }) {
  if (store.state.playing) return store.set({ playing: false, year: scene.year });
  store.set({
    playing: true,
    year: scene.year < scene.run.last ? scene.year : scene.earliest,
    ...withYears(scene),
  });
}

export function stepYears({ store, scene }, years) {
  const now = withYears(scene) ? yearOnShow(scene) : Math.round(store.state.year ?? scene.run.last);
  store.set({
    playing: false,
    year: clamp(clamp(now, scene.earliest, scene.run.last) + years, scene.earliest, scene.run.last),
    ...withYears(scene),
  });
}

/** What changes in `seconds` of playing and spinning. */
export function advance(state, { moment, earliest: from, run, weather, field }, seconds) {
  const changes = state.spinning
    ? { lon: wrapLongitude(state.lon - SPIN_DEGREES_A_SECOND * seconds) }
    : {};
  const awaited = state.weather && field.hasWeather && weather?.seed !== state.seed;
  if (!state.playing || awaited) return changes;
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
    oninput: () => app.store.set({ year: slider.valueAsNumber, playing: false, ...withYears(app.scene) }),
  });
  const [first, last] = [el("span"), el("span")];
  const showButton = memo((playing) => {
    button.replaceChildren(icon(playing ? "pause" : "play"));
    button.title = button.ariaLabel = playing ? "Pause" : "Play";
  });
  return {
    element: el("div", { className: "player" }, button, first, slider, last),
    update(scene) {
      const { state, earliest: from, run } = scene;
      showButton(state.playing);
      patch(slider, { min: `${from}`, max: `${run.last}`, value: `${yearOnShow(scene)}` });
      patch(first, { textContent: yearName(run.pathway, from) });
      patch(last, { textContent: yearName(run.pathway, run.last) });
    },
  };
}
