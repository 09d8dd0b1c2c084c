// The browser's own question before a reload, Back or closing the tab.

/** @param {() => boolean} wouldLoseWork */
export function askBeforeLeaving(wouldLoseWork) {
  addEventListener("beforeunload", (event) => {
    if (wouldLoseWork()) event.preventDefault();
  });
}
