// Building blocks for the page. Text is only ever set as text, so a name from a file stays a name.
import { icon } from "./icons.js";
import { clamp, memo } from "./tools.js";

/** `el("p.quiet", { role: "status" }, "text")`. Children are nodes or text, never markup. */
export function el(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children.filter(Boolean));
  return Object.assign(node, properties);
}

/** Redraws `node` only when its data change, so that focus and selected text survive. */
export function slot(node, draw) {
  let drawn;
  return (data) => {
    const now = JSON.stringify(data);
    if (now !== drawn) node.replaceChildren(...draw(data).filter(Boolean));
    drawn = now;
  };
}

/** Set properties, touching only those that differ: most frames change none. */
export function patch(node, properties) {
  for (const [name, value] of Object.entries(properties))
    if (node[name] !== value) node[name] = value;
}

/** Keep an element's height while its words change, so that no chart moves under the pen. */
export function holdHeight(node, holding) {
  if (!holding) node.style.height = "";
  else node.style.height ||= `${node.getBoundingClientRect().height}px`;
}

/** A titled row of controls, with `tools` at its far end. */
export const bar = (leading, tools) =>
  el("div", { className: "bar" }, ...leading, el("span", { className: "tools" }, ...tools));

export const card = (kind, ariaLabel, ...children) =>
  el("section", { className: `card ${kind}`, ariaLabel }, ...children);

export function iconButton(name, label, onclick, caption) {
  const words = caption && el("span", { className: "caption" }, caption);
  return el(
    "button",
    { type: "button", className: "tool", title: label, ariaLabel: label, onclick },
    icon(name),
    words,
  );
}

export const textButton = (label, onclick, className = "plain") =>
  el("button", { type: "button", className, onclick }, label);

/** A drop-down list. Options are [value, label], or [group label, options]. */
export function menu(label, onChoose, className = "") {
  const element = el("select", {
    ariaLabel: label,
    title: label,
    className,
    onchange: () => onChoose(element.value),
  });
  const optionOf = ([value, text]) =>
    Array.isArray(text)
      ? el("optgroup", { label: value }, ...text.map(optionOf))
      : el("option", { value }, text);
  const fill = memo((json) => element.replaceChildren(...JSON.parse(json).map(optionOf)));
  const fillFrom = memo((options) => fill(JSON.stringify(options)));
  return {
    element,
    show(options, value) {
      fillFrom(options);
      patch(element, { value: String(value) });
    },
  };
}

/** A row of buttons of which one is on: radio buttons, or tabs. Options are [value, label, hint]. */
export function choices(label, options, onChoose, { tabs = false } = {}) {
  const buttons = options.map(([value, text, hint = ""], index) =>
    el(
      "button",
      {
        type: "button",
        role: tabs ? "tab" : "radio",
        title: hint,
        onclick: () => onChoose(value),
        onkeydown(event) {
          const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
          if (!step || !event.target.matches(":focus-visible") || element.closest(".presenting"))
            return;
          event.preventDefault();
          const shown = buttons.filter((button) => !button.hidden);
          const next = shown.at((shown.indexOf(buttons[index]) + step) % shown.length);
          next.focus();
          next.click();
        },
      },
      text,
    ),
  );
  const element = el(
    "div",
    {
      role: tabs ? "tablist" : "radiogroup",
      ariaLabel: label,
      className: tabs ? "tabs" : "segments",
    },
    ...buttons,
  );
  const show = memo((chosen) =>
    buttons.forEach((button, i) => {
      const on = options[i][0] === chosen;
      patch(button, { [tabs ? "ariaSelected" : "ariaChecked"]: String(on), tabIndex: on ? 0 : -1 });
    }),
  );
  return { element, show };
}

/** A panel that opens below `button`, and closes on Escape or a click elsewhere. */
export function popover(button, className, ...children) {
  const panel = el(
    "div",
    {
      popover: "auto",
      className: `sheet ${className}`,
      role: "group",
      ariaLabel: button.ariaLabel,
    },
    ...children,
  );
  button.popoverTargetElement = panel;
  panel.addEventListener("beforetoggle", () => {
    const box = button.getBoundingClientRect();
    const top = clamp(box.bottom + 6, 0, innerHeight / 2);
    panel.style.cssText = `--top: ${top}px; --right: ${document.documentElement.clientWidth - box.right}px`;
  });
  return panel;
}

/** The element's size, kept up to date. `onResize` runs before the next paint. */
export function watchSize(element, onResize) {
  const size = { width: 0, height: 0 };
  new ResizeObserver(
    ([
      {
        contentRect: { width, height },
      },
    ]) => {
      if (!width) return; // hidden behind another tab
      Object.assign(size, { width, height });
      onResize();
    },
  ).observe(element);
  return size;
}

/** A cleared context whose units are CSS pixels, on a canvas of `density` pixels to each. */
export function sizeCanvas(canvas, width, height, density) {
  patch(canvas, { width: Math.round(width * density), height: Math.round(height * density) });
  const context = canvas.getContext("2d");
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  return context;
}

/** A line must not break inside "1850–1900". */
const withWholePeriods = (text) =>
  String(text).split(/(\d{4}–\d{4})/).map((part, i) => (i % 2 ? el("span", { style: "white-space: nowrap" }, part) : part));

/** Fill `node` from a sentence in pieces, of which those given as [text] are set in bold. */
export function sentenceIn(node) {
  const fill = memo((json) =>
    node.replaceChildren(
      ...JSON.parse(json).flatMap((piece) => (Array.isArray(piece) ? el("b", {}, ...piece) : withWholePeriods(piece))),
    ),
  );
  return (pieces) => fill(JSON.stringify(pieces.filter(Boolean)));
}
