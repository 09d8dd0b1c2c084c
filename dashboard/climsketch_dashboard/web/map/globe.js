// The globe, or the flat map: one canvas of colours under one of lines.
import { cellAt } from "../model/areas.js";
import { el, sizeCanvas, watchSize } from "../shared/dom.js";
import { coordinates } from "../shared/format.js";
import { fineValueAt, paintFine } from "./fine.js";
import { listenForGestures } from "./gestures.js";
import { drawLinework } from "./linework.js";
import { placeAt, projectionOf } from "./projection.js";
import { bandStarts, createTableMaker, paintCells, paintSmooth } from "./raster.js";
import { CLOSE_ZOOM } from "../scene/chosen-place.js";
import { covers } from "../sea/coasts.js";
import { MOST_ZOOM } from "../state/store.js";
import { createSmoother } from "./texture.js";
import { clamp, memo, wrapLongitude } from "../shared/tools.js";
import { paintHatching, paintLand, paintMask } from "./overlays.js";

// In motion the colours are computed at no more than this many pixels, and stretched to fit.
const PIXELS_IN_MOTION = 200_000;
const PIXELS_UNDER_THE_HAND = 100_000; // a tilt must also find each pixel's place anew, and an edit run the model
const PIXELS_AT_REST = 4_000_000;

export const zoomed = (state, factor) => ({ zoom: clamp(state.zoom * factor, 1, MOST_ZOOM) });

const maskWords = ({ quantity }) => (quantity.amountUnit ? "Desert" : "Not given here");

const closeView = ({ gazetteer }, { zoom }) => (zoom >= CLOSE_ZOOM ? gazetteer : undefined);

export function createGlobe({ store, redraw }) {
  const [colours, lines] = [el("canvas", { className: "colours" }), el("canvas")];
  const shading = el("div", { className: "shading" });
  const tip = el("output", { className: "tip", hidden: true, ariaLive: "off" });
  const element = el(
    "div",
    {
      className: "globe",
      tabIndex: 0,
      role: "application",
      ariaLabel:
        "Globe. Arrow keys turn it, plus and minus zoom, Enter picks the place at its centre.",
    },
    colours,
    lines,
    shading,
    tip,
  );
  const size = watchSize(element, redraw);
  let [shown, pointer] = [null, null];

  const projectionFor = memo(projectionOf);
  const tables = { moving: memo(createTableMaker()), resting: memo(createTableMaker()) };
  const smootherFor = memo(createSmoother);
  const textureFor = memo((grid, map) => smootherFor(grid)(map));
  const startsFor = memo(bandStarts);

  const [hatchingFor, maskFor] = [0, 1].map(() =>
    memo((grid, marks) => createSmoother(grid)({ values: Float32Array.from(marks), low: 0, high: 1 })),
  );

  function paint(table, grid, map, cells, lon, density) {
    if (map.fine) paintFine(table, map, lon);
    else if (cells) paintCells(table, map, startsFor(grid), grid.lon.length, lon - grid.lon[0]);
    else paintSmooth(table, textureFor(grid, map), map.ramp, lon - grid.lon[0]);
    if (map.hatched) paintHatching(table, hatchingFor(grid, map.hatched), lon - grid.lon[0], density);
    if (map.masked) paintMask(table, maskFor(grid, map.masked), lon - grid.lon[0]);
    if (map.land) paintLand(table, map.land, lon);
    return table.image;
  }

  const showColours = memo((...inputs) => {
    const image = paint(...inputs);
    if (colours.width !== image.width || colours.height !== image.height) {
      Object.assign(colours, { width: image.width, height: image.height });
    }
    colours.getContext("2d").putImageData(image, 0, 0);
  });

  const showLines = memo((projection, lon, atlas, grid, place, stippled, look, close, sites) => {
    const context = sizeCanvas(lines, size.width, size.height, look.density);
    context.translate(size.width / 2, size.height / 2);
    drawLinework(context, projection, lon, { atlas, grid, place, stippled, look, close, sites, ...size });
  });

  const showShading = memo((radius) =>
    Object.assign(shading.style, { display: radius ? "" : "none", width: `${2 * radius - 1}px` }),
  );

  const under = (position) =>
    shown?.projection && placeAt(shown.projection, shown.scene.state.lon, ...position);

  function showTip() {
    const place = pointer && under(pointer);
    tip.hidden = !place;
    element.classList.toggle("over", Boolean(place));
    if (!place) return;
    const { map, kit } = shown.scene;
    const cell = cellAt(kit.grid, ...place);
    const value = map.fine ? fineValueAt(map, ...place) : map.values[cell];
    const words = map.land && covers(map.land, place) ? "Land" : Number.isFinite(value) ? map.describe(value) : map.fine ? "Sea" : "Not modelled";
    tip.replaceChildren(
      el("b", {}, map.masked?.[cell] ? maskWords(shown.scene.field) : words),
      coordinates(...place),
    );
    tip.style.translate = `calc(${size.width / 2 + pointer[0]}px - 50%) calc(${size.height / 2 + pointer[1]}px - 100% - 12px)`;
  }

  listenForGestures(element, {
    onDrag(dx, dy) {
      if (!shown?.projection) return;
      const [{ lon, lat, flat, zoom }, scale] = [store.state, shown.projection.pixelsPerDegree];
      const tilt = flat && zoom === 1 ? lat : clamp(lat + dy / scale, -90, 90);
      store.set({ lon: wrapLongitude(lon - dx / scale), lat: tilt, spinning: false });
    },
    onZoom: (factor) => store.set(zoomed(store.state, factor)),
    onActive: (turning) => turning === store.state.turning || store.set({ turning }),
    onPick(position) {
      const place = under(position);
      if (place) store.set({ place: place.map((degrees) => Math.round(degrees * 100) / 100) });
    },
    onHover(position) {
      pointer = position;
      showTip();
    },
  });

  return {
    element,
    update(scene, look) {
      shown = { ...shown, scene }; // a picture can be taken of it while it is hidden
      if (size.width < 40 || size.height < 40 || scene.inOutlook) return;
      const { state, kit, map } = scene;
      const projection = projectionFor(state.flat, size.width, size.height, state.lat, state.zoom);
      const moving = state.playing || state.spinning || state.turning || state.editing;
      const budget = state.turning || state.editing ? PIXELS_UNDER_THE_HAND : PIXELS_IN_MOTION;
      const affordable = (moving ? budget : PIXELS_AT_REST) / (size.width * size.height);
      const density = Math.min(look.density, Math.sqrt(affordable));
      const table = tables[moving ? "moving" : "resting"](
        projection,
        size.width,
        size.height,
        density,
      );
      showColours(table, kit.grid, map, state.cells, state.lon, density);
      showLines(projection, state.lon, scene.atlas, kit.grid, scene.place, map.stippled, look, closeView(scene, state), state.sites);
      showShading(state.zoom === 1 && projection.radius);
      shown = { scene, projection };
      showTip();
    },

    /** Draw the present view at any size, for a picture to take away. */
    paintInto(context, width, height, look, view = {}, scene = shown.scene) {
      const state = { ...scene.state, ...view };
      const {
        kit: { grid },
        map,
        atlas,
        place,
      } = scene;
      const projection = projectionOf(state.flat, width, height, state.lat, state.zoom);
      const table = createTableMaker()(projection, width, height, look.density);
      const layer = el("canvas", { width: table.image.width, height: table.image.height });
      const image = paint(table, grid, map, state.cells, state.lon, look.density);
      layer.getContext("2d").putImageData(image, 0, 0);
      context.save();
      context.beginPath();
      context.rect(0, 0, width, height);
      context.clip();
      context.drawImage(layer, 0, 0, width, height);
      context.translate(width / 2, height / 2);
      drawLinework(context, projection, state.lon, {
        atlas,
        grid,
        place,
        stippled: map.stippled,
        look,
        close: closeView(scene, state),
        sites: state.sites && !view.zoom && { ...state.sites, numbered: false },
        width,
        height,
      });
      context.restore();
    },
  };
}
