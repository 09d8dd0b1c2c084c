// A deck, laid out in points. preview.js shows it in the page, and exports/slides writes it for PowerPoint.

/**
 * @typedef {Record<"map" | "co2" | "global" | "sea" | "place", any>} Cards The first screen's.
 * @typedef {number[]} Box Left, top, width and height.
 * @typedef {{ text: string, bold?: boolean, colour?: string }} Piece
 * @typedef {Piece[]} Paragraph
 *
 * @typedef {object} Text
 * @property {"text"} kind
 * @property {Box} box
 * @property {number} size
 * @property {Paragraph[]} paragraphs
 *
 * @typedef {object} Picture
 * @property {"picture"} kind
 * @property {Box} box
 * @property {string} image A PNG or a JPEG, as a data URL.
 * @property {string} description For those who cannot see it.
 * @property {Lines} [lines] What it shows, if PowerPoint can draw that as a chart of its own.
 *
 * @typedef {object} Lines
 * @property {number[]} years The ends of the axis, and the step between its labels.
 * @property {number[]} values Likewise.
 * @property {{ name: string, colour: string, dashed: boolean, points: number[][] }[]} series
 *
 * @typedef {{ paragraphs: Paragraph[], down?: number, across?: number, left?: boolean }} Cell
 * @typedef {Cell & { row: number, column: number, down: number, across: number }} PlacedCell
 *
 * @typedef {object} Table
 * @property {"table"} kind
 * @property {Box} box
 * @property {number} size
 * @property {string} description
 * @property {number[]} widths
 * @property {number[]} heights
 * @property {number} headings How many rows they take.
 * @property {number[]} rules The rows that have a line beneath.
 * @property {PlacedCell[]} cells
 *
 * @typedef {Text | Picture | Table} Block
 *
 * @typedef {object} Slide
 * @property {Text} title
 * @property {Text} [subtitle] Only the cover has one.
 * @property {Text} [list] Bullet points.
 * @property {Block[]} blocks
 * @property {string} notes For the speaker.
 *
 * @typedef {object} Deck
 * @property {string} title
 * @property {Text} footer Of every slide.
 * @property {Slide[]} slides
 */

export {};
