// Keeps the page's address and its state in step.
import { copyText } from "../shared/clipboard.js";
import { InputError } from "../shared/errors.js";
import { linkTo, readEntry, writeEntry } from "./history-entry.js";
import { readLink } from "./link.js";
import { createPacer } from "./pacer.js";
import { whatALinkCarries, whyAnotherModel, whyOtherWeather } from "./reach.js";
import { DEFAULTS } from "./store.js";

export function createAddress({ store, host, signal, complain }) {
  const opening = { ...DEFAULTS, ...host.state };
  const link = () => linkTo(store.state, host.limits);

  /** A link from another server, or from before an export, may name what is not on offer here. */
  function offeredPart(state, quietly) {
    const offers = {
      model: host.models.map(([key]) => key),
      view: (host.tabs ?? [["explore"]]).map(([name]) => name),
      method: host.methods,
      seed: host.seeds,
    };
    const absent = Object.keys(offers).filter(
      (name) => name in state && offers[name]?.includes(state[name]) === false,
    );
    if (host.tabs && !quietly && absent.includes("model")) {
      complain(whyAnotherModel(host, state.model, store.state.model));
    } else if (host.tabs && !quietly && absent.includes("seed")) {
      complain(whyOtherWeather(state.seed));
    }
    return Object.fromEntries(Object.entries(state).filter(([name]) => !absent.includes(name)));
  }

  function show(given) {
    const { sketch = store.state.sketch, horizon = store.state.horizon, ...rest } = offeredPart(given);
    store.set({ ...rest, sketch, horizon, playing: false });
  }

  function follow(arriving) {
    const models = host.models.map(([key]) => key);
    try {
      const entry = readEntry(host.limits, models) ?? (host.link ? readLink(host.link, host.limits, models) : opening);
      const mine = arriving ? null : (store.state.beforeTour ?? store.state);
      const aside = (page) => page && offeredPart(page, true);
      show({
        spent: [],
        ...entry,
        beforeTour: entry.tour ? aside(entry.beforeTour ?? mine) : null,
        beforePaperTour: aside(entry.beforePaperTour ?? null),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error.message);
      if (!arriving) write(); // or a reload would lose what is still on show
    }
  }

  let refusal = "";
  function write() {
    const earlier = refusal;
    refusal = writeEntry(store.state, host.limits);
    if (refusal && !earlier) complain(refusal);
  }

  follow(true);
  // Unlike hashchange, this comes before `write` can replace the address that caused it.
  addEventListener("popstate", () => follow(false), { signal });
  const pace = createPacer(write, signal);
  store.subscribe(() => pace(store.state));

  const whole = () => `${location.href.split("#")[0]}#${link()}`;
  const carries = () => whatALinkCarries(host, store.state.model, location);
  async function copy() {
    await copyText(whole());
    return `Copied. ${carries()}`;
  }
  return { link, whole, carries, copy };
}
