// A dialog over the whole page, for what is to be printed or saved as a PDF.
import { el } from "../shared/dom.js";
import { fileStem } from "../shared/names.js";
import { spendName } from "../state/spent-names.js";

/**
 * It is a child of the body, so that printing can leave out all the others.
 * @param {import("../scene/types.js").App} app
 * @param {string} label
 * @param {() => void} onClose
 */
export function createPaper({ store, signal }, label, onClose) {
  const [style, sheet] = [el("style"), el("div.paper")];
  const buttons = el(
    "nav",
    { ariaLabel: label },
    el("button", { type: "button", onclick: () => print() }, "Print, or save as PDF"),
    el("button", { type: "button", onclick: onClose }, "Close"),
  );
  const dialog = el(`dialog.climsketch-paper.climsketch-${label.toLowerCase()}`, { ariaLabel: label, onclose: onClose }, style, buttons, sheet);
  signal.addEventListener("abort", () => dialog.remove());

  // A PDF is a download like any other, and a browser names it for the page's title.
  const { title } = document;
  let nameThePdf = () => {};
  addEventListener("beforeprint", () => dialog.open && nameThePdf(), { signal });
  addEventListener("afterprint", () => (document.title = title), { signal });

  return {
    sheet,

    /**
     * @param {string} styles
     * @param {import("../scene/types.js").Scene} scene
     * @param {string} ending Of the PDF's name.
     */
    open(styles, { run, kit }, ending) {
      nameThePdf = () => {
        document.title = ["climsketch", run.title, kit.about.name, ending].map(fileStem).filter(Boolean).join("-");
        spendName(store, run);
      };
      if (dialog.isConnected) return;
      style.textContent = styles;
      document.body.append(dialog);
      dialog.showModal();
    },

    close() {
      dialog.close(); // which hands the focus back
      dialog.remove();
    },
  };
}
