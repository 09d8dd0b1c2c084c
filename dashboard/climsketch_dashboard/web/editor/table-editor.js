// A dialog for those who would rather type: the path's points as a table, or a scenario file.
import { bar, el, iconButton, textButton } from "../shared/dom.js";
import { InputError } from "../shared/errors.js";
import { MOST_KNOTS, handlesFor } from "../model/path.js";
import { retyped, tenths } from "../model/stretches.js";
import { takeDrops } from "../reading/files.js";
import { createFileFields } from "./file-form.js";
import { pasteInto } from "./pasted-cells.js";
import { DRAWABLES, drawnIn, knotsOf, redrawn, trackOf } from "./drawables.js";

function knotsFrom(rows, { lastFixed, horizons }, drawn, limits) {
  const [lowest, highest] = drawn.bounds(limits);
  const filled = rows.filter((inputs) =>
    inputs.some((input) => input.value || input.validity.badInput),
  );
  const knots = filled
    .map(([yearInput, ppmInput]) => {
      const [year, ppm] = [yearInput.valueAsNumber, ppmInput.valueAsNumber];
      if (!Number.isInteger(year) || year <= lastFixed || year > horizons.at(-1)) {
        yearInput.focus();
        throw new InputError(
          `Years must be whole numbers from ${lastFixed + 1} to ${horizons.at(-1)}.`,
        );
      }
      if (!(ppm >= lowest && ppm <= highest)) {
        ppmInput.focus();
        throw new InputError(
          `${drawn.name} in ${year} must be from ${lowest} to ${highest} ${drawn.unit}. ${drawn.today}`,
        );
      }
      return [year, tenths(ppm)];
    })
    .sort((a, b) => a[0] - b[0]);
  const twice = knots.find(([year], i) => year === knots[i - 1]?.[0]);
  if (twice) throw new InputError(`${twice[0]} is in the table twice. Keep one row a year.`);
  if (!knots.length || knots.length > MOST_KNOTS) {
    throw new InputError(
      `Give from 1 to ${MOST_KNOTS} rows. A longer table can be loaded as a file.`,
    );
  }
  return knots;
}

/** A form whose complaints appear beneath it, and which closes the dialog when it succeeds. */
function form(title, close, submit, action, ...children) {
  const complaint = el("p", { className: "problem", role: "alert" });
  const button = el("button", { className: "primary" }, action);
  const element = el(
    "form",
    {
      noValidate: true,
      onreset: () => complaint.replaceChildren(),
      async onsubmit(event) {
        event.preventDefault();
        complaint.replaceChildren();
        try {
          await submit();
          close();
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          complaint.textContent = error.message;
        }
      },
    },
    el("h3", {}, title),
    ...children,
    complaint,
    button,
  );
  return element;
}

export function createTableEditor(app) {
  const { store, host } = app;
  const body = el("tbody");
  const close = () => element.close();
  const [heading, file] = [el("th"), createFileFields(app)];
  let [drawn, shown] = [DRAWABLES.co2, []];

  function addRow([year, ppm] = ["", ""]) {
    const cell = (ariaLabel, value, step) =>
      el("td", {}, el("input", { type: "number", ariaLabel, value, step }));
    const row = el(
      "tr",
      {},
      cell("Year", year, 1),
      cell(`${drawn.name} in ${drawn.unit}`, ppm, "any"),
      el(
        "td",
        {},
        iconButton("close", "Remove this row", () => row.remove()),
      ),
    );
    return body.appendChild(row);
  }

  function apply() {
    const { pathway, last } = app.scene.run;
    const points = knotsFrom(
      [...body.rows].map((row) => [...row.querySelectorAll("input")]),
      pathway,
      drawn,
      host.limits,
    );
    const knots = retyped(shown, points);
    if (`${knots}` === `${shown}`) return;
    const end = knots.at(-1)[0];
    const grown = end > last && end > ((drawn.gas ? knotsOf(store.state.sketch, drawn) : store.state.sketch.knots)?.at(-1)[0] ?? 0);
    const horizon = grown ? pathway.horizons.find((year) => year >= end) : last;
    store.edit({ sketch: redrawn(store.state.sketch, app.scene, drawn, knots), horizon });
  }

  const head = el(
    "thead",
    {},
    el("tr", {}, el("th", {}, "Year"), heading, el("td")),
  );
  const forms = [
    form(
      "Points on the path",
      close,
      apply,
      "Apply",
      el("p", { className: "muted" }, "A curve joins them, and stays level after the last. You can paste cells from a spreadsheet."),
      el("div", { className: "rows" }, el("table", {}, head, body)),
      textButton("Add a row", () => addRow().querySelector("input").focus()),
    ),
    form("Or load a scenario", close, file.load, "Load", ...file.fields),
  ];
  const element = el(
    "dialog",
    { className: "editor", ariaLabel: "Edit the scenario" },
    bar([el("h2", {}, "Edit the scenario")], [iconButton("close", "Close", close)]),
    el("div", { className: "forms" }, ...forms, file.preview),
  );

  body.onpaste = (event) => {
    const complaint = forms[0].querySelector(".problem");
    complaint.replaceChildren();
    try {
      pasteInto(body, event, addRow, drawn.emissions);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaint.textContent = error.message;
    }
  };

  takeDrops(element, file.take);

  return {
    element,
    take: file.take,
    open() {
      const { kit, run } = app.scene;
      drawn = drawnIn(app.scene);
      heading.textContent = `${drawn.name} (${drawn.emissions ? drawn.unitInFull : drawn.unit})`;
      for (const each of forms) each.reset();
      file.reset();
      body.replaceChildren();
      shown = handlesFor(trackOf(kit, run, drawn), knotsOf(run.sketch, drawn), run.last);
      for (const knot of shown) addRow(knot);
      element.showModal();
    },
  };
}
