// A menu of cells, whose last option is the one that was clicked and is there only after a click.
/** @import { Cell, Page, Script } from "../figures/types.js" */
import { cellAt, pointsIn, textOfPoint } from "../figures/cells.js";

/** @param {string} menu its name */
export function picking(menu) {
  /** @type {Script} */
  const script = {
    controls: ({ controls }, _, { clicked }) =>
      controls.map((control) => {
        if (control.name !== menu || pointsIn(clicked).length) return control;
        return { ...control, options: control.options.slice(0, -1), tokens: control.tokens.slice(0, -1) };
      }),
    click: ({ stock }, lon, lat) => ({ clicked: textOfPoint(lat, lon), [menu]: `${stock.controls.find(({ name }) => name === menu)?.tokens.at(-1)}` }),
  };
  /** @param {Page} page @param {Cell[]} listed the menu's own @returns {Cell} */
  function cellOf({ options, grid, texts }, listed) {
    const [[number], [point]] = [options(menu), pointsIn(texts.clicked)];
    return listed[number] ?? cellAt(grid, point[0], point[1]);
  }
  return { script, cellOf };
}
