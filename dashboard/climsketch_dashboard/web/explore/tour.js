// A guided tour. Each step sets the page, and reads its numbers from what the page then shows.
import { Z90 } from "../model/answers.js";
import { meanOver } from "../model/areas.js";
import { el, iconButton, patch, sentenceIn, textButton } from "../shared/dom.js";
import { coordinates, decimal, percent, yearName } from "../shared/format.js";
import { amountsOver, fieldOf, minus, referenceOf } from "../model/response.js";
import { DEFAULTS, REFERENCES, TOUR_STEPS } from "../state/store.js";
import { memo, wrapLongitude } from "../shared/tools.js";
import { rangeUpTo } from "../responses/prospects.js";
import { netZeroAtSea, seaAfterNetZero } from "./tour-sea.js";
import { showAbove } from "./tour-scroll.js";
import { changed, onLand, onMemory, onMisfit, onTheArctic, onZeroEmissions } from "./tour-verdicts.js";

const ARCTIC_CIRCLE = 66.5;
const MIDDLING = { sketch: { base: "ssp245", knots: null }, horizon: 2100 };

function worstCell({ misfit: { index }, grid: { lat, lon } }) {
  const cell = index.reduce((worst, value, i) => (value > (index[worst] || 0) ? i : worst), 0);
  const place = [lat[Math.floor(cell / lon.length)], wrapLongitude(lon[cell % lon.length])];
  return { index: index[cell], place: place.map((degrees) => Number(degrees.toFixed(2))) };
}

const STEPS = [
  {
    title: "Does warming outlast a drop in CO₂?",
    subject: ".global .chart",
    setUp(kit) {
      const start = Math.round(10 * kit.pathways.piControl.co2[0]) / 10;
      return {
        sketch: {
          base: "piControl",
          name: "Up and down again",
          knots: [
            [70, 850],
            [80, 850],
            [90, start],
          ],
        },
        horizon: 150,
        year: 110,
        scale: 4,
      };
    },
    words({ run, unit }) {
      const top = run.co2.lastIndexOf(Math.max(...run.co2));
      const back = run.co2.findIndex((ppm, t) => t > top && ppm <= run.co2[0] + 1);
      if (back < 0 || back + 20 >= run.co2.length)
        return ["Bring CO₂ back down to where it began, and see how much warming remains."];
      const [most, left] = [Math.max(...run.warming), run.warming[back + 20]];
      return [
        `CO₂ climbs to ${Math.round(run.co2[top])} ppm and is back where it began by ${yearName(run.pathway, run.first + back)}. Twenty years on, the world is `,
        [`${unit.size(Math.abs(left))} ${left < 0 ? "cooler" : "warmer"}`],
        ` than at the start: ${percent(Math.abs(left) / most)} of the ${unit.size(most)} peak. `,
        onMemory(left / most),
      ];
    },
  },
  {
    title: "Weather against climate",
    subject: ".player",
    setUp: () => ({
      ...MIDDLING,
      weather: true,
      year: 2000,
      scale: 4,
      place: "WCE",
      lon: 10,
      lat: 45,
    }),
    words({ run, unit, globe, place, placeWeathers, from }, cards) {
      if (!placeWeathers?.length || !cards.place.chart.picture?.curves.simulations.length)
        return ["Click the globe to compare one place's weather with its climate."];
      const years = cards.place.chart.picture.curves.simulations[0].subarray(from - run.first);
      const cooler = years.filter((value, t) => value < years[t - 1]).length;
      return [
        `Press play. In ${place.title} nine years in ten lie within `,
        [unit.size(Z90 * place.sd)],
        ` of the trend. For 20-year means that is ${unit.size(Z90 * place.sd20)}, and for the whole globe's years ${unit.size(Z90 * globe.sd)}. In this simulation `,
        [`${cooler} of ${years.length - 1} years`],
        " are cooler than the one before, whatever the climate is doing.",
      ];
    },
  },
  {
    title: "Where does it warm most, and why?",
    subject: ".stage",
    setUp: () => ({ ...MIDDLING, lon: 40, lat: 55 }),
    words({ kit, run, unit, year }) {
      const { grid, land } = kit;
      const field = fieldOf(
        kit,
        minus(amountsOver(run, year, year), referenceOf(run, REFERENCES[0])),
      );
      const northOfCircle = (cell) => {
        const band = Math.floor(cell / grid.lon.length);
        return (
          Math.max(grid.edges[band + 1] - Math.max(grid.edges[band], ARCTIC_CIRCLE), 0) /
          (grid.edges[band + 1] - grid.edges[band])
        );
      };
      const [ashore, atSea, arctic, world] = [
        (cell) => land[cell],
        (cell) => 100 - land[cell],
        northOfCircle,
        () => 1,
      ].map((share) => meanOver(grid, field, share));
      const [dry, wet, north] = [ashore, atSea, arctic].map((kelvin) => changed(kelvin, unit));
      return [
        `By ${yearName(run.pathway, year)} land has ${dry.verb} `,
        [dry.size],
        ` and the oceans ${wet.verb === dry.verb ? "" : `have ${wet.verb} `}`,
        [wet.size],
        onLand(ashore, atSea, unit),
        ...(Number.isFinite(arctic)
          ? [`The Arctic has ${north.verb} `, [north.size], onTheArctic(arctic, world, unit)]
          : []),
      ];
    },
  },
  {
    title: "Where the emulator fails",
    subject: ".stage",
    setUp(kit) {
      const { place } = worstCell(kit);
      return { ...MIDDLING, map: "misfit", cells: true, place, lat: place[0] * 0.7, lon: place[1] };
    },
    words({ kit }) {
      const [{ index, place }, { misfit }] = [worstCell(kit), kit];
      const poor = meanOver(
        kit.grid,
        misfit.index.map((value) => value > 2),
        (cell) => Number.isFinite(misfit.index[cell]),
      );
      return [
        `Against ${misfit.evidence}, which it ${misfit.heldOut ? "never saw" : "was trained on"}, the emulator does worst at `,
        [coordinates(...place)],
        `: its squared error is ${decimal(index)} times what weather alone would give. It is more than double over `,
        [`${decimal(100 * poor)}% of the globe`],
        `. ${onMisfit(index, poor)}`,
        kit.response.words.misfit,
      ];
    },
  },
  {
    title: "How sure can we be?",
    subject: ".player",
    setUp: () => ({ ...MIDDLING, outcome: "high", hatch: true, place: "NEU", lon: 10, lat: 55 }),
    words({ kit, run, unit, place, year }, cards) {
      if (!kit.response.outcomes.length)
        return [
          "These bands belong to one climate model, and the real world may warm more or less than it does. ",
          "The emulator called Earth, with the extended method, has ranges for the real world.",
        ];
      const { low, high } = rangeUpTo(run, run.last);
      const shares = place && cards.place.chart.picture?.curves.shares?.map((curve) => curve[year - run.first]);
      return [
        "For the same path the world very likely warms by ",
        [`${unit.range(low, high)}\u00a0${unit.symbol}`],
        ", mostly because we do not know how sensitive it is. The globe shows each place's high end. ",
        ...(shares?.length === 3
          ? [
              `In ${place.title} in ${yearName(run.pathway, year)} that sensitivity makes `,
              [percent(shares[0])],
              " of the range, and the models' disagreement on the map ",
              [percent(shares[1])],
              ". Drag the year back, and see weather matter more.",
            ]
          : []),
      ];
    },
  },
  {
    title: "Do zero emissions stop the warming?",
    subject: ".chart.draws",
    setUp: () => ({
      sketch: {
        base: "piControl",
        name: "Steady, then stop",
        knots: [
          [1, 41],
          [75, 41],
          [76, 0],
        ],
        emissions: true,
      },
      draws: "emissions",
      horizon: 150,
      scale: 4,
    }),
    words({ run, unit }) {
      const stop = run.emissions.findIndex((gtco2, t) => t > 1 && gtco2 <= 0);
      const [then, later] = [stop, stop + 50].map((t) => run.warming[t]);
      const staysAtZero = run.emissions.subarray(stop, stop + 51).every((gtco2) => Math.abs(gtco2) < 0.05);
      if (stop < 20 || stop + 50 >= run.co2.length || !staysAtZero || Math.min(then, later) <= 0)
        return ["Hold emissions steady, then keep them at zero for fifty years, and watch the temperature."];
      const steady = run.emissions.subarray(1, stop).every((gtco2) => Math.abs(gtco2 - run.emissions[1]) < 0.5);
      return [
        `${steady ? "Steady emissions keep warming" : "These emissions warm"} the world: by ${yearName(run.pathway, run.first + stop)} it is `,
        [`${unit.size(then)} warmer`],
        `. Then they stop, and CO₂ falls from ${Math.round(run.co2[stop - 1])} to ${Math.round(run.co2[stop + 50])} ppm in fifty years, while the ocean is still catching up. The world is then `,
        [`${unit.size(later)} warmer`],
        `. ${onZeroEmissions(then, later, unit)}`,
      ];
    },
  },
  {
    title: "The warming stops. Does the sea?",
    subject: ".curves",
    setUp: netZeroAtSea,
    words: seaAfterNetZero,
  },
];

export function createTour(app) {
  const { store, host } = app;

  /** Go to a step, or with 0 leave the tour and put the page back as it was. */
  function go(step) {
    const { model, method, theme, units, seed, presenting } = store.state;
    const kept = { model, method, theme, units, seed, presenting, playing: false, spinning: false };
    const before = store.state.tour ? store.state.beforeTour : store.state;
    if (step)
      return store.set({
        ...DEFAULTS,
        ...STEPS[step - 1].setUp(app.scene.kit),
        ...kept,
        tour: step,
        beforeTour: before,
      });
    store.set({ ...before, ...kept, tour: 0, beforeTour: null });
    button.focus();
  }

  const step = (by) => go(Math.max(store.state.tour + by, 1) % (TOUR_STEPS + 1));
  const button = iconButton("tour", "Take the tour", () => go(store.state.tour ? 0 : 1), "Tour");
  const [title, words, count] = [el("h1"), el("p"), el("span", { className: "muted" })];
  const [back, next] = [
    textButton("Back", () => step(-1)),
    textButton("Next", () => step(1), "primary"),
  ];
  const deeper = textButton("On to the statistics", () => {
    go(0);
    store.set({ paperTour: 1 });
  });
  const element = el(
    "section",
    { className: "tour", ariaLabel: "Tour" },
    el("div", { ariaLive: "polite" }, title, words),
    el(
      "nav",
      { ariaLabel: "Tour steps" },
      count,
      back,
      next,
      deeper,
      iconButton("close", "Leave the tour", () => go(0)),
    ),
  );
  const write = sentenceIn(words);
  const fill = memo((number) => write(STEPS[number - 1].words(app.scene, app.cards)));
  // A frame later, when the cards have their new sizes, and again once the weather's words are in.
  const reveal = memo(
    (number) => number && requestAnimationFrame(() => showAbove(document.querySelector(STEPS[number - 1].subject), element)),
  );

  return {
    element,
    button,
    step,
    update({ state: { tour }, run, unit, year, placeWeathers, weather, field }) {
      patch(element, { hidden: !tour });
      patch(button, { ariaPressed: `${tour > 0}` });
      reveal(tour, Boolean(weather));
      if (!tour) return;
      patch(title, { textContent: STEPS[tour - 1].title });
      fill(tour, run, unit, year, placeWeathers, field);
      patch(count, { textContent: `${tour} of ${TOUR_STEPS}` });
      patch(deeper, { hidden: !host.tabs || tour < TOUR_STEPS });
      patch(back, { disabled: tour === 1 });
      patch(next, { textContent: tour < TOUR_STEPS ? "Next" : "Finish" });
    },
  };
}
