// Points and cells of the globe, and the short texts that links hold for them: figures/points.py.
/** @import { Cell, Grid, Outline, Values } from "./types.js" */
import { intervalOf, wrapLongitude } from "../shared/tools.js";
import { formatted, place } from "./wording.js";

export const BETWEEN = "|";

/** @param {string} text */
export const numberIn = (text) => (/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN);

/** The [lat, lon] in a text such as "1.4,215|49,11". */
export const pointsIn = (text = "") =>
  text
    .split(BETWEEN)
    .map((each) => each.split(",").map(numberIn))
    .filter((point) => point.length === 2 && Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 360);

/** @param {number} lat @param {number} lon */
export const textOfPoint = (lat, lon) => `${formatted(lat, ".2f")},${formatted(lon, ".2f")}`;

/** @param {Pick<Grid, "edges" | "lon">} grid @param {number} lat @param {number} lon @returns {Cell} */
export function cellAt({ edges, lon: columns }, lat, lon) {
  const steps = Math.floor(((lon - columns[0]) * columns.length) / 360 + 0.5);
  return [intervalOf(edges, lat), ((steps % columns.length) + columns.length) % columns.length];
}

/** Its number, row by row. @param {Pick<Grid, "lon">} grid @param {Cell} cell */
export const numberOf = ({ lon }, [band, column]) => band * lon.length + column;

/** @param {Grid} grid @param {Cell} cell @returns {Outline} */
export function outlineOf(grid, [band, column]) {
  const [lon, half] = [wrapLongitude(grid.lon[column]), 180 / grid.lon.length];
  return { label: place(grid.lat[band], lon), colour: "green", south: grid.edges[band], north: grid.edges[band + 1], west: lon - half, east: lon + half };
}

/** @param {Grid} grid @param {Values} field */
export const globalMean = ({ lon, bandWeights }, field) => [...field].reduce((sum, value, cell) => sum + value * bandWeights[Math.floor(cell / lon.length)], 0);
