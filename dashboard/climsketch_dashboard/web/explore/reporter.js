// Tells Python what has been chosen, for the other tabs and for downloads. Only the latest counts.
import { givesGases } from "../model/drivers.js";
import { memo } from "../shared/tools.js";

export function createReporter({ host, redraw, complain }) {
  let [wanted, sent, waiting] = [null, null, false];
  const reportOf = memo((model, method, theme, view, seed, base, first, horizon, drawn, emitting, others, gases, name, title, variable, season, threshold, units, reference) => ({
    kind: "report",
    model,
    method,
    theme,
    view,
    seed,
    base,
    horizon,
    name,
    title,
    variable,
    season,
    threshold,
    units,
    reference,
    others,
    gases: gases && Object.fromEntries(Object.entries(gases).map(([gas, mt]) => [gas, Array.from(mt.subarray(0, horizon - first + 1))])),
    [emitting ? "emissions" : "co2"]: drawn && Array.from(drawn),
  }));

  let trouble = "";
  function complainOnce({ message }) {
    if (message !== trouble) complain((trouble = message));
  }

  function send() {
    if (waiting || wanted === sent) return;
    [sent, waiting] = [wanted, true];
    host
      .ask(sent)
      .then(() => (trouble = ""), complainOnce)
      .finally(() => {
        waiting = false;
        send();
        redraw();
      });
  }

  return {
    busy: () => waiting,
    update({ state: { model, method, theme, view, seed, units, reference, editing }, run, field }) {
      if (!host.live || editing) return;
      const drawn = run.knots && (run.emissionsGiven ? run.emissions : run.co2);
      wanted = reportOf(
        model,
        method,
        theme,
        view,
        seed,
        run.sketch.base,
        run.first,
        run.last,
        drawn,
        run.emissionsGiven,
        run.pathway.otherSource === run.base.otherSource ? null : run.pathway.otherSource,
        run.pathway !== run.base && (givesGases(run.pathway) || givesGases(run.base)) ? run.pathway.gases : null,
        run.title === run.base.title ? run.base.name : run.title, // a notebook knows a pathway by its id
        run.title,
        field.quantity.name,
        field.season,
        field.threshold,
        units,
        reference,
      );
      send();
    },
  };
}
