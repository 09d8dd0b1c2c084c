// What can be told of a sketch without the pathway that it starts from.

const NO_CHANGE = ["base", "name", "serial", "number"];

/** Whether anything has been drawn on its pathway, or chosen in place of the pathway's own. */
export const isChanged = (/** @type {{ base: string }} */ sketch) =>
  Object.entries(sketch).some(([part, value]) => value && !NO_CHANGE.includes(part) && value !== sketch.base);
