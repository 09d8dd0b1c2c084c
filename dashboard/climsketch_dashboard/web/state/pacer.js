// When to rewrite the address. Browsers refuse a page that does so more than three times a second
// for long, yet a reload may come at any moment.

const BURST = 30; // writes at once, in any ten seconds
const BURST_MILLISECONDS = 10_000;
const GAP_MILLISECONDS = 400;
const MOVING_GAP_MILLISECONDS = 1000;
/** These change at every frame of a film, a spin or a drag. */
const DRIFTING = ["year", "lon", "lat", "zoom"];

/**
 * Returns the function to call with each new state. Work is written at once, and drift soon.
 * @param {() => void} write
 * @param {AbortSignal} signal
 */
export function createPacer(write, signal) {
  /** @type {number[]} */
  let times = [];
  /** @type {Record<string, unknown>} */
  let seen = {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  let queued = false;

  function run() {
    clearTimeout(timer);
    [timer, queued] = [undefined, false];
    if (signal.aborted || seen.editing) return; // the stroke's end is a change too
    times.push(Date.now());
    write();
  }

  return (/** @type {Record<string, unknown>} */ state) => {
    const work = Object.keys(state).some((key) => state[key] !== seen[key] && !DRIFTING.includes(key));
    seen = state;
    if (queued || state.editing) return;
    const now = Date.now();
    times = times.filter((time) => Math.abs(now - time) < BURST_MILLISECONDS);
    if (work && times.length < BURST) {
      queued = true;
      return queueMicrotask(run);
    }
    const gap = state.playing || state.spinning ? MOVING_GAP_MILLISECONDS : GAP_MILLISECONDS;
    timer ??= setTimeout(run, gap);
  };
}
