// Draws a card's face (see face_of in card.py). Wording only ever becomes text nodes.
import { el } from "../shared/dom.js";

function legendEntry([label, colour, shape]) {
  const swatch = el("i", {className: shape})
  swatch.style.color = colour
  return el("span", {className: "entry"}, swatch, label)
}

function colourBar({label, colours, ticks}) {
  const bar = el("div", {className: "bar"})
  bar.style.background = `linear-gradient(to right, ${colours.join(",")})`
  const marks = el("div", {className: "ticks"}, ...ticks.map((tick) => el("span", {}, tick)))
  return el("div", {className: "scale"}, el("span", {}, label), el("div", {className: "ramp"}, bar, marks))
}

function table({title, columns, rows, highlight}) {
  const numeric = columns.map((_, i) => rows.every((row) => /^[<>(+−–-]?[\d.,]*(\W|$)/.test(row[i])))
  const classes = (cell, i) => `${numeric[i] ? "number" : ""} ${cell.length > 24 ? "long" : ""}`
  const line = (tag, cells, className = "") =>
    el("tr", {className}, ...cells.map((cell, i) => el(tag, {className: classes(cell, i)}, cell)))
  const body = rows.map((row, i) => line("td", row, highlight.includes(i) ? "highlight" : ""))
  const node = el("table", {}, el("thead", {}, line("th", columns)), el("tbody", {}, ...body))
  node.setAttribute("aria-label", title)
  return node
}

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), {href: URL.createObjectURL(blob), download: name})
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60000)
}

function wrapped(context, text, width) {
  const lines = [""]
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`.trim()
    if (context.measureText(longer).width > width && lines.at(-1)) lines.push(word)
    else lines[lines.length - 1] = longer
  }
  return lines
}

// Repaints the card as laid out on screen, without its buttons and with the credit beneath.
function picture(card, face, source) {
  const origin = card.getBoundingClientRect()
  const zoom = Math.max(devicePixelRatio, 2)
  const canvas = document.createElement("canvas")
  const context = canvas.getContext("2d")
  const place = (node) => {
    const {x, y, width, height} = node.getBoundingClientRect()
    return [x - origin.x, y - origin.y, width, height]
  }
  const style = getComputedStyle(card)
  const small = `11px ${style.fontFamily}`
  context.font = small
  const credit = wrapped(context, source, origin.width - 28)
  canvas.width = origin.width * zoom
  canvas.height = (origin.height + 14 * credit.length + 8) * zoom
  context.scale(zoom, zoom)
  context.fillStyle = style.backgroundColor
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.textBaseline = "top"

  const figure = Bokeh.index.find_one_by_id(face.figure_id).export("png", true).canvas
  context.drawImage(figure, ...place(card.querySelector(".figure")))
  for (const swatch of card.querySelectorAll(".entry i, .bar")) {
    const [x, y, width, height] = place(swatch)
    context.fillStyle = swatch.style.color
    if (swatch.className === "bar") {
      const ramp = (context.fillStyle = context.createLinearGradient(x, 0, x + width, 0))
      face.scale.colours.forEach((colour, i, all) => ramp.addColorStop(i / (all.length - 1), colour))
    }
    context.globalAlpha = getComputedStyle(swatch).opacity
    context.fillRect(x, y, width, height)
  }
  context.globalAlpha = 1
  for (const node of card.querySelectorAll("h3, p, .entry, .scale span")) {
    const look = getComputedStyle(node)
    const range = document.createRange()
    range.selectNodeContents(node.lastChild)
    const [x, y, width] = place(range)
    context.font = `${look.fontWeight} ${look.fontSize} ${look.fontFamily}`
    context.fillStyle = look.color
    wrapped(context, node.textContent, width + 1).forEach((line, i) =>
      context.fillText(line, x, y + 2 + i * parseFloat(look.lineHeight)))
  }
  context.font = small
  credit.forEach((line, i) => context.fillText(line, 14, origin.height + 14 * i))
  return canvas
}

// Returns the card's element, the box for its figure, and functions to redraw it and save a CSV.
export function buildCard(requestCsv) {
  let face, credit
  const title = el("h3")
  const reading = el("p")
  const csv = el("button", {className: "csv"}, "CSV")
  const png = el("button", {className: "png"}, "PNG")
  const figure = el("div", {className: "figure"})
  const rows = el("div", {className: "rows"})
  const legend = el("div", {className: "legend"})
  const card = el("section", {className: "card"}, el("header", {}, title, png, csv), reading, figure, rows, legend)
  figure.setAttribute("role", "img")
  rows.tabIndex = 0
  csv.onclick = requestCsv
  png.onclick = () => picture(card, face, credit).toBlob((blob) => save(blob, `${face.file}.png`))

  function draw(next, source) {
    credit = source
    if (JSON.stringify(next) === JSON.stringify(face)) return
    face = next
    card.dataset.width = face.width
    card.dataset.kind = face.kind
    card.classList.toggle("clickable", Boolean(face.click))
    title.textContent = face.title
    reading.textContent = `${face.reading} ${face.click ?? ""}`.trim()
    figure.setAttribute("aria-label", face.title)
    figure.dataset.figure = face.figure_id ?? ""
    csv.setAttribute("aria-label", `Download the data as CSV: ${face.title}`)
    png.setAttribute("aria-label", `Download the picture as PNG: ${face.title}`)
    rows.replaceChildren(...(face.rows ? [table(face)] : []))
    legend.replaceChildren(...(face.scale ? [colourBar(face.scale)] : []), ...face.legend.map(legendEntry))
  }
  // The byte-order mark is what makes Excel read Greek letters as UTF-8.
  const saveCsv = (text) => save(new Blob(["\ufeff", text], {type: "text/csv"}), `${face.file}.csv`)
  return {card, figure, draw, saveCsv}
}
