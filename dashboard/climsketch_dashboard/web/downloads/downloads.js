// The menu of things to take away.
import { el, iconButton, patch, popover, textButton } from "../shared/dom.js";
import { drawnIn } from "../editor/drawables.js";
import { InputError } from "../shared/errors.js";
import { referenceName } from "../shared/format.js";
import { mapTitle } from "../scene/maps.js";
import { chartPainter, globePainter, pngOf } from "./pictures.js";
import { scenarioCsv, seriesCsv } from "./tables.js";
import { SEA_TITLE } from "../results/sea-card.js";
import { seaReading } from "../results/sea-words.js";
import { drawStripes, stripesRamp } from "../results/warming-cards.js";
import { isGiven, unitAt } from "../scene/area-curves.js";
import { capitalised, countedWords } from "../scene/counts.js";
import { inSeason, referenceWords } from "../scene/quantities.js";
import { inSentence } from "../scene/titles.js";
import { WORLD } from "../sea/coasts.js";
import { fileStem } from "../shared/names.js";
import { spendName } from "../state/spent-names.js";
import { createBriefing } from "./briefing.js";

const SCENARIO_FILE = "scenario.csv"; // the one that is the same for every emulator
const NEEDS_SERVER = "PowerPoint and NetCDF files, movies and the table of your sites need the server: climsketch serve.";

function fileName({ run, kit }, ending) {
  const names = ending === SCENARIO_FILE ? [run.title] : [run.title, kit.about.name];
  return ["climsketch", ...names.map(fileStem), ending].filter(Boolean).join("-");
}

const fieldsEnding = ({ field }) =>
  field.hasWeather ? "fields.nc" : `${field.quantity.name}-${field.threshold === null ? field.season : `${field.threshold}C`}-fields.nc`;

const offer = (href, scene, ending) => el("a", { href, download: fileName(scene, ending) }).click();

function save(content, type, scene, ending) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  offer(href, scene, ending);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function picturesOf(scene, { map, co2, global, sea, place }, view) {
  const { run, unit, state, field, kit } = scene;
  const named = inSentence(kit, run.title);
  const above = `${unit.symbol} above ${referenceName(run.pathway, state.reference)}.`;
  const band = kit.response.words.bands(kit).inPicture;
  const warming = `${above} ${band}`;
  const other = field.quantity.name !== kit.field.quantity.name;
  const ofOther = scene.place && other && `${field.quantity.count ? capitalised(countedWords(field, unit)) : `Change since ${referenceWords(field, run, state.reference)}`}, in ${unitAt(field, scene.place, unit).symbol}. ${band}`;
  const stripes = (context, plot, top) =>
    drawStripes(
      context,
      plot,
      top,
      22,
      place.chart.picture.curves,
      stripesRamp(scene),
      scene.limit,
    );
  const small = scene.place?.small && !field.quantity.count ? " This place is smaller than a grid cell." : "";
  return {
    map: {
      title: `${mapTitle(scene.map.kind, scene)}, ${scene.map.when}${scene.map.years.length ? `, under ${named}` : ""}`,
      reading: scene.map.reading,
      height: state.flat ? 480 : 700,
      paint: globePainter(map.globe, scene, view),
    },
    co2: {
      title: `${drawnIn(scene).title} under ${named}`,
      reading: `${drawnIn(scene).unitInFull}.`,
      height: 440,
      paint: chartPainter(co2.chart, scene),
    },
    global: {
      title: `Global temperature under ${named}`,
      reading: warming,
      height: 440,
      paint: chartPainter(global.chart, scene),
    },
    sea: field.quantity.parts && {
      title: `${SEA_TITLE} under ${named}`,
      reading: seaReading(scene, WORLD),
      height: 440,
      paint: chartPainter(sea.chart, scene),
    },
    place: {
      title: `${scene.place?.title}${other ? `, ${field.quantity.words}` : ""}${inSeason(field)} under ${named}`,
      reading: field.quantity.parts && scene.place?.coast ? seaReading(scene, scene.place.coast) : (ofOther || warming) + small,
      height: 440,
      paint: chartPainter(place.chart, scene, field.hasWeather ? stripes : null),
    },
  };
}

export function createDownloads(app, cards, address, slides) {
  const { host } = app;
  const status = el("p", { role: "status", className: "muted" });
  const report = (textContent, className = "muted") => patch(status, { textContent, className });

  const spend = () => spendName(app.store, app.scene.run);
  host.movie?.addEventListener("click", (event) => event.composedPath()[0].matches("button") && spend());

  function item(label, work, waiting = "") {
    const button = textButton(label, async () => {
      report(waiting);
      button.ariaBusy = "true";
      spend();
      try {
        report((await work(app.scene)) ?? "");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        report(error.message, "problem");
      } finally {
        button.ariaBusy = "false";
      }
    });
    return button;
  }

  const png = (label, name) =>
    item(label, async (scene) =>
      save(
        await pngOf(scene, app.look, picturesOf(scene, cards)[name]),
        "image/png",
        scene,
        `${name}.png`,
      ),
    );
  const table = (label, write, ending) =>
    item(label, (scene) => save(write(scene, cards), "text/csv", scene, ending));

  async function fromServer(scene, request, ending) {
    const { model, method, seed } = scene.state;
    const { content, url } = await host.ask({
      ...request,
      model,
      method,
      seed,
      name: fileName(scene, ending),
    });
    if (url) offer(url, scene, ending);
    else save(content, "application/octet-stream", scene, ending);
  }

  const briefing = createBriefing(
    app,
    (scene) => {
      const [lat, lon] = scene.place.centre;
      const { map, place } = picturesOf(scene, cards, { lat, lon, zoom: 1, flat: false });
      return [map, place];
    },
    address,
  );

  const exportPage = (scene) => {
    const shown = { place: scene.place?.key ?? null, variable: scene.field.quantity.name, threshold: scene.field.threshold };
    const bases = [scene.state.sketch, ...scene.state.pins].map(({ base }) => base);
    return fromServer(scene, { kind: "export", link: address.link(), bases, ...shown }, "talk.html");
  };
  const [seaPicture, placePicture] = [png(SEA_TITLE, "sea"), png("Place", "place")];
  const openBriefing = item("Briefing on a place", ({ place }) => {
    if (!place?.cells.length) throw new InputError("Choose a place first: click the globe, or search above the temperature curve.");
    panel.hidePopover();
    app.store.set({ briefing: true });
  });
  async function writeSlides() {
    const { scene, deck } = await slides.make();
    await fromServer(scene, { kind: "slides", deck }, "slides.pptx");
  }
  async function showSlides() {
    const made = await slides.make();
    panel.hidePopover();
    slides.show(made);
  }
  const group = (title, ...children) =>
    el(
      "div",
      { role: "group", ariaLabel: title },
      el("h3", {}, title),
      el("div", { className: "items" }, ...children),
    );
  const button = iconButton("download", "Share and download", null, "Share");
  const panel = popover(
    button,
    "downloads",
    group(
      "This page",
      item("Copy link", address.copy),
      host.tabs && item("Offline page (HTML)", exportPage, "Packing the page…"),
      openBriefing,
    ),
    group(
      "Slides",
      host.live && item("Slides (PowerPoint)", writeSlides, "Making the slides…"),
      item("Slides (PDF)", showSlides, "Making the slides…"),
    ),
    group(
      "Pictures (PNG)",
      png("Map", "map"),
      png("CO₂", "co2"),
      png("Global temperature", "global"),
      seaPicture,
      placePicture,
    ),
    group(
      "Data",
      table("Scenario (CSV)", scenarioCsv, SCENARIO_FILE),
      table("Series (CSV)", seriesCsv, "series.csv"),
      host.live &&
        textButton("Table of your sites", () => {
          panel.hidePopover();
          app.store.set({ showingSites: true });
        }),
      host.live &&
        item(
          "Fields (NetCDF)",
          (scene) => fromServer(scene, { kind: "netcdf" }, fieldsEnding(scene)),
          "Writing the fields…",
        ),
    ),
    host.movie &&
      el("div", { role: "group", ariaLabel: "Movie" }, el("h3", {}, "Movie"), host.movie),
    !host.live && el("p", { className: "muted" }, NEEDS_SERVER),
    status,
  );

  return {
    elements: [button, panel],
    briefing,
    update({ place, field }) {
      patch(seaPicture, { hidden: !field.quantity.parts });
      patch(placePicture, { hidden: !place || !isGiven(field, place) });
    },
  };
}
