// Keeps the page's address and its state in step.
import { InputError } from "../shared/errors.js";
import { readLink, writeLink } from "./link.js";

const REST_MILLISECONDS = 200; // browsers throttle a page that rewrites its address at every frame

export function createAddress({ store, host, signal, complain }) {
  const link = () =>
    writeLink(
      { ...store.state, year: store.state.year && Math.round(store.state.year) },
      host.limits,
    );

  /** A link from another server, or from before an export, may name what is not on offer here. */
  function offeredPart(state) {
    const offers = {
      model: host.models.map(([key]) => key),
      view: (host.tabs ?? [["explore"]]).map(([name]) => name),
      method: host.methods,
      seed: host.seeds,
    };
    const absent = Object.keys(offers).filter(
      (name) => name in state && offers[name]?.includes(state[name]) === false,
    );
    if (host.live && absent.includes("model")) {
      complain(
        `This server has no model called “${state.model}”, so the link is shown with another.`,
      );
    }
    return Object.fromEntries(Object.entries(state).filter(([name]) => !absent.includes(name)));
  }

  function follow(text) {
    if (!text) return;
    try {
      const {
        sketch = store.state.sketch,
        horizon = store.state.horizon,
        ...rest
      } = offeredPart(readLink(text, host.limits, host.models.map(([key]) => key)));
      store.set({ ...rest, sketch, horizon, playing: false });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error.message);
    }
  }

  let [timer, refused] = [null, false];
  function write() {
    if (store.state.playing || store.state.spinning || store.state.editing) return;
    try {
      history.replaceState(null, "", `#${link()}`);
      refused = false;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      history.replaceState(null, "", "#"); // a stale link would bring back the wrong page
      if (!refused) complain(error.message);
      refused = true;
    }
  }

  follow(location.hash.slice(1) || host.link);
  // By the time the event arrives, `write` may have replaced the address that caused it.
  addEventListener("hashchange", ({ newURL }) => follow(new URL(newURL).hash.slice(1)), { signal });
  store.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(write, REST_MILLISECONDS);
  });
  return { link };
}
