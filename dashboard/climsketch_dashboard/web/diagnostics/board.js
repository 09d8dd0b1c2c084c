// Draws a scene (see DiagnosticsView.refresh in board.py).
import { el } from "../shared/dom.js";
import { buildCard } from "./card.js";

function pressable(text, onclick) {
  return Object.assign(el("button", {}, text), {onclick})
}

// Each builder returns the control's element and a function that shows which options are chosen.
const CONTROLS = {
  menu({label, options}, choose) {
    const select = el("select", {}, ...options.map((text) => el("option", {}, text)))
    select.onchange = () => choose([select.selectedIndex])
    select.setAttribute("aria-label", label)
    return [el("label", {className: "control"}, label, select), ([index]) => (select.selectedIndex = index)]
  },
  slider({label, options}, choose) {
    const input = Object.assign(el("input"), {type: "range", min: 0, max: options.length - 1})
    const value = el("output")
    const show = ([index]) => {
      input.value = index
      input.ariaValueText = value.textContent = options[index]
    }
    input.setAttribute("aria-label", label)
    input.oninput = () => {
      show([input.valueAsNumber])
      choose([input.valueAsNumber])
    }
    return [el("div", {className: "control slider"}, el("span", {}, label), value, input), show]
  },
  buttons({label, options, look}, choose) {
    let chosen = []
    const toggled = (index) => (chosen.includes(index) ? chosen.filter((i) => i !== index) : [...chosen, index])
    const buttons = options.map((text, index) =>
      pressable(text, () => choose(show(look === "toggles" ? toggled(index) : [index]))))
    const show = (next) => {
      buttons.forEach((button, index) => button.setAttribute("aria-pressed", next.includes(index)))
      return (chosen = next)
    }
    const group = el("div", {className: `group ${look}`}, ...buttons)
    group.setAttribute("role", "group")
    group.setAttribute("aria-label", label)
    return [el("div", {className: "control"}, label, group), show]
  },
}
CONTROLS.toggles = CONTROLS.buttons

// One request is with the server at a time, and later ones merge, so a slider never falls behind.
function requests(model) {
  let number = model.snapshot.answered
  let waiting = null
  const flush = () => {
    if (waiting && model.snapshot.answered === number) {
      model.send_msg({...waiting, number: ++number})
      waiting = null
    }
    return model.snapshot.answered !== number
  }
  const send = (request) => {
    waiting = {...waiting, ...request, choose: request.reset ? {} : {...waiting?.choose, ...request.choose}}
    flush()
  }
  return {send, flush}
}

function build(model) {
  const {send, flush} = requests(model)
  const ask = (request) => {
    send(request)
    board.ariaBusy = true
  }
  const tabs = model.snapshot.pages.map((title, open) => pressable(title, () => ask({open})))
  const nav = el("nav", {className: "group"}, ...tabs)
  const controls = el("div", {className: "controls"})
  const progress = el("label", {className: "progress"}, new Text(), el("progress"))
  const grid = el("div", {className: "cards"})
  const credit = el("footer")
  const remark = el("span", {className: "remark"})
  const toolbar = el("div", {className: "toolbar"}, nav, controls, progress, remark)
  const board = el("div", {className: "board"}, toolbar, grid, credit)
  board.dataset.view = model.snapshot.view
  nav.hidden = tabs.length < 2
  const cards = new Map()
  let shown = []
  let built = {}

  function drawControls(specs, busy) {
    const layout = JSON.stringify(specs.map(({chosen, ...rest}) => rest))
    const fresh = layout !== built.layout
    if (fresh) {
      const parts = specs.map((spec) =>
        CONTROLS[spec.look](spec, (picked) => ask({choose: {[spec.name]: picked}})))
      const sliders = parts.filter((_, i) => specs[i].look === "slider").map(([node]) => node)
      const reset = pressable("Back to the fit", () => ask({reset: true}))
      controls.replaceChildren(...parts.map(([node]) => node).filter((node) => !sliders.includes(node)))
      if (sliders.length) controls.append(el("div", {className: "sliders"}, ...sliders, reset))
      built = {layout, parts}
    }
    if (fresh || !busy) built.parts.forEach(([, show], i) => show(specs[i].chosen))
  }

  function draw() {
    const {snapshot: scene} = model
    const figures = model.get_child("figures")
    const busy = flush()
    board.ariaBusy = busy
    tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", index === scene.open))
    drawControls(scene.controls, busy)
    progress.hidden = !scene.progress
    if (scene.progress) [progress.firstChild.data, progress.lastChild.value] = scene.progress
    remark.textContent = scene.remark
    credit.textContent = scene.credit
    // Cards are hidden and ordered, never moved: moving a figure makes it fetch its styles again.
    shown = scene.cards.map((face, position) => {
      const key = face.figure ?? `text ${position}`
      if (!cards.has(key)) {
        const fresh = buildCard(() => model.send_msg({csv: shown.indexOf(fresh)}))
        grid.append(fresh.card)
        cards.set(key, fresh)
      }
      const entry = cards.get(key)
      entry.card.style.order = position
      entry.draw(face, scene.credit)
      return entry
    })
    for (const entry of cards.values()) entry.card.hidden = !shown.includes(entry)
    scene.cards.forEach(({figure}, i) => {
      if (figures[figure] && figures[figure].parentNode !== shown[i].figure) shown[i].figure.append(figures[figure])
    })
  }
  return {board, draw, saveCsv: ({card, csv}) => shown[card]?.saveCsv(csv)}
}

// Panel renders again whenever a figure is added; keeping the board keeps the focus and the queue.
const boards = new WeakMap()

export function render({model, view}) {
  if (!boards.has(view)) boards.set(view, build(model))
  const {board, draw, saveCsv} = boards.get(view)
  draw()
  model.on("snapshot", draw)
  model.on("msg:custom", saveCsv)
  return board
}
