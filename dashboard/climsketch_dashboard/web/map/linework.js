// What is drawn over the map's colours: graticule, coastlines, stipples and the chosen place.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { cellAt } from "../model/areas.js";
import { drawSites, drawTowns, fineLinesOf } from "./landmarks.js";
import { prepareLine, traceLines } from "./projection.js";
import { channelsOf } from "../shared/colours.js";
import { memo } from "../shared/tools.js";

const INK = channelsOf(PALETTES.map.ink).join(" ");

const graticule = [
  ...Array.from({ length: 12 }, (_, i) => [30 * i, -90, 30 * i, 90]),
  ...[-60, -30, 0, 30, 60].map((lat) => [0, lat, 120, lat, 240, lat, 360, lat]),
].map(prepareLine);

/** Points spread evenly over the sphere, each a golden angle round from the last. */
const stipples = Array.from({ length: 3000 }, (_, i) => {
  const [lon, lat] = [(i * 137.507764) % 360, (Math.asin((2 * i + 1) / 3000 - 1) * 180) / Math.PI];
  return { lon, lat, point: prepareLine([lon, lat])[0] };
});

const coastsOf = memo((atlas) => atlas.coastlines.map(prepareLine));
const stippledCells = memo((grid) => stipples.map(({ lat, lon }) => cellAt(grid, lat, lon)));

const outlineOf = memo((place, { edges, lon }) => {
  if (place.outline) return place.outline.map(prepareLine);
  return place.cells.map((cell) => {
    const [band, centre, half] = [
      Math.floor(cell / lon.length),
      lon[cell % lon.length],
      180 / lon.length,
    ];
    const [west, east, south, north] = [centre - half, centre + half, edges[band], edges[band + 1]];
    return prepareLine([west, south, east, south, east, north, west, north, west, south]);
  });
});

/** Draws about the origin of `context`, which is the centre of the stage. */
export function drawLinework(
  context,
  projection,
  centreLon,
  { atlas, grid, place, stippled, look, close, sites = null, width, height },
) {
  const project = projection.projector(centreLon);
  const at = {};
  const stroke = (colour, width) => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.stroke();
  };
  const trace = (lines) => {
    context.beginPath();
    traceLines(context, project, lines);
  };

  // Lines no wider than a device pixel take a much faster path where there is no graphics card.
  const hairline = 1 / context.getTransform().a;
  trace(graticule);
  stroke(`rgb(${INK} / ${hairline < 1 ? 26 : 15}%)`, hairline);
  if (close) {
    trace(fineLinesOf(close).borders);
    stroke(`rgb(${INK} / 50%)`, hairline < 0.6 ? 0.9 : hairline);
  }
  trace(close ? fineLinesOf(close).coasts : coastsOf(atlas));
  stroke(`rgb(${INK} / 85%)`, hairline < 0.6 ? 0.9 : hairline);

  if (stippled) {
    context.fillStyle = `rgb(${INK} / 55%)`;
    stippledCells(grid).forEach((cell, i) => {
      if (cell >= 0 && stippled(cell) && project(stipples[i].point, at))
        context.fillRect(at.x - 1, at.y - 1, 2, 2);
    });
  }

  // The colours end in steps of whole pixels, which a ring of the card's colour trims smooth.
  context.beginPath();
  projection.outline(context, 1.5);
  stroke(look.card, 4);
  context.beginPath();
  projection.outline(context, -0.5);
  stroke(`rgb(${INK} / 35%)`, hairline);

  if (place) outline();
  if (close) drawTowns(context, project, close, { width, height, pixelsPerDegree: projection.pixelsPerDegree, chosen: place?.town }, look);
  if (sites) drawSites(context, project, sites, look);

  function outline() {
    context.lineJoin = "round";
    trace(outlineOf(place, grid));
    if (place.point && project(prepareLine(place.point.toReversed())[0], at)) {
      context.moveTo(at.x + 4, at.y);
      context.arc(at.x, at.y, 4, 0, 2 * Math.PI);
    }
    stroke(`rgb(${channelsOf(PALETTES.map.halo).join(" ")} / 85%)`, 4.2);
    stroke(`rgb(${INK})`, 1.7);
    context.lineJoin = "miter";
  }
}
