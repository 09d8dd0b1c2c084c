// Keeps an answer from the server up to date. One request is out at a time and only the latest
// waits, so the page follows a moving slider and never falls behind it.

const POLL_MILLISECONDS = 200;

/**
 * @template {{awaited: number}} Answer `awaited` counts the slow jobs that it is not whole without
 * @param {(request: object) => Promise<Answer>} ask
 * @param {() => void} onChange
 */
export function createFeed(ask, onChange) {
  /** @type {object | null} */
  let wanted = null;
  let asking = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  const feed = {
    /** @type {Answer | null} */
    answer: null,
    /** The request that was last answered, or that failed. @type {object | null} */
    answered: null,
    problem: "",
    busy: () => wanted !== null && wanted !== feed.answered,
    /** Requests are compared by identity. Null stops the asking. @param {object | null} request */
    want(request) {
      if (request === wanted) return;
      wanted = request;
      send();
    },
    retry() {
      feed.answered = null;
      send();
      onChange();
    },
  };

  async function send() {
    clearTimeout(timer);
    const request = wanted;
    const polling = request === feed.answered;
    if (asking || !request || (polling && !feed.answer?.awaited)) return;
    asking = true;
    try {
      const answer = await ask(polling ? { ...request, awaited: feed.answer?.awaited } : request);
      [feed.answer, feed.problem] = [polling ? { ...feed.answer, ...answer } : answer, ""];
    } catch (error) {
      [feed.answer, feed.problem] = [null, /** @type {Error} */ (error).message];
    }
    [asking, feed.answered] = [false, request];
    if (feed.busy()) send();
    else if (feed.answer?.awaited) timer = setTimeout(send, POLL_MILLISECONDS);
    onChange();
  }
  return feed;
}
