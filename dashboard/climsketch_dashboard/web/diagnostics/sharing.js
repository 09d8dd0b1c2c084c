// The Share menu of the statistical tabs: the link, and each figure on show.
import { el, iconButton, popover, textButton } from "../shared/dom.js";
import { InputError } from "../shared/errors.js";
import { FORMATS } from "./card.js";

/** @param {() => Promise<string>} copyLink @param {() => ReturnType<typeof import("./card.js").createCard>[]} cards */
export function createSharing(copyLink, cards) {
  const status = el("p.muted", { role: "status" });
  const copy = textButton("Copy link", async () => {
    try {
      status.textContent = await copyLink();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      status.textContent = error.message;
    }
  });
  /** @param {string} title @param {HTMLElement[]} items */
  const group = (title, items) =>
    el("div", { role: "group", ariaLabel: title }, el("h3", {}, title), el("div.items", {}, ...items));
  const button = iconButton("download", "Share and download", null, "Share");
  const panel = popover(button, "downloads");
  panel.addEventListener("beforetoggle", () => {
    status.textContent = "";
    const figures = cards()
      .filter((card) => card.shown().face.kind !== "note")
      .map((card) => group(card.shown().face.title, FORMATS.map((format) => textButton(format, () => card.save(format)))));
    panel.replaceChildren(group("This page", [copy]), status, ...figures);
  });
  return [button, panel];
}
