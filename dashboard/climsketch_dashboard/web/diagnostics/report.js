// Draws the report's data (see report.py).
import { el } from "../shared/dom.js";
import { buildCard } from "./card.js";

const report = JSON.parse(document.getElementById("report").textContent)
const undrawn = []
document.body.dataset.ready = ""

function unpacked(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json()
}

// Returns the card's element and a function that shows it under one of the part's choices.
function reportCard({figure, faces, tables}) {
  let choice, model
  const built = buildCard(async () => built.saveCsv((await unpacked(tables))[choice]))
  // A figure replays the changes that are filed under its name.
  const rename = () => model && choice in faces && model.setv({name: String(choice)})
  if (figure) {
    undrawn.push(async () => {
      await Bokeh.embed.embed_item(figure, built.figure)
      model = Bokeh.index.find_one_by_id(figure.root_id).model
      rename()
    })
  }
  const show = (next) => {
    choice = next
    built.card.hidden = !(choice in faces)
    built.draw(faces[choice] ?? Object.values(faces)[0], report.credit)
    rename()
  }
  return {card: built.card, show}
}

function reportPart({title, menu, choices, first, cards}) {
  const built = cards.map(reportCard)
  const show = (choice) => built.forEach((card) => card.show(choice))
  const toolbar = el("div", {className: "toolbar"}, el("h3", {}, title))
  if (choices.length > 1) {
    const select = el("select", {}, ...choices.map((text) => el("option", {}, text)))
    select.selectedIndex = first
    select.setAttribute("aria-label", menu)
    select.onchange = () => show(select.selectedIndex)
    toolbar.append(el("label", {className: "control"}, menu, select))
  }
  show(first)
  return [toolbar, el("div", {className: "cards"}, ...built.map(({card}) => card))]
}

report.chapters.forEach((parts, n) =>
  document.getElementById(`chapter-${n}`).append(...parts.flatMap(reportPart)))
for (const draw of undrawn) {
  await draw()
  await new Promise((resolve) => setTimeout(resolve)) // lets the reader scroll meanwhile
}
document.body.dataset.drawn = ""
