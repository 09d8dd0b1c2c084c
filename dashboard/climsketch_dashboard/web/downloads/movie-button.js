import { el } from "../shared/dom.js";
import { follow, progressBar } from "../shared/parts.js";

export function render({ model }) {
  const forcedMean = el("input", { type: "checkbox" });
  const film = (format) => el("button", {
    ariaLabel: `Film as ${format.toUpperCase()}`,
    onclick: () => model.send_msg({ film: format, forcedMean: forcedMean.checked }),
  }, format.toUpperCase());
  const choices = el("div.choices", {},
    el("div", {}, "The turning globe", el("label.quiet", {}, forcedMean, "Forced mean only")),
    film("mp4"), film("gif"));
  const progress = progressBar("Filming", () => model.send_msg({ film: null }));
  const problem = el("p.problem", { role: "alert" });
  const link = el("a.quiet", { download: "" });

  // A film that was already there when this was drawn has been downloaded.
  let downloaded = model.snapshot.address;
  follow(model, (scene) => {
    choices.hidden = Boolean(scene.progress);
    progress.show(scene.progress);
    Object.assign(problem, { hidden: !scene.problem, textContent: scene.problem });
    Object.assign(link, { hidden: !scene.address, href: scene.address, textContent: `Save ${scene.name} again` });
    if (scene.address && scene.address !== downloaded) el("a", { href: scene.address, download: "" }).click();
    downloaded = scene.address;
  });
  return el("div.sheet.movie", {}, choices, progress.node, problem, link);
}
