// A stored card with other numbers. What is stored is shared, and so never changed.
/** @import { Content, Values } from "../figures/types.js" */

/** @param {Content} plot @param {Record<number, object>} changes to the marks of those numbers @returns {Content} */
export const withMarks = (plot, changes) => ({ ...plot, marks: plot.marks.map((mark, number) => ({ ...mark, ...changes[number] })) });

/** @param {Content} map @param {Values} values @returns {Content} */
export const withValues = (map, values) => ({ ...map, field: { ...map.field, values } });
