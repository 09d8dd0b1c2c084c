// The button and the slider that play a film's frames.
import { el, patch } from "../shared/dom.js";
import { icon } from "../shared/icons.js";

const FRAME_MILLISECONDS = 900;

/** @param {(frame: number) => void} onFrame */
export function createPlayer(onFrame) {
  /** @type {string[]} */
  let labels = [];
  /** @type {ReturnType<typeof setInterval> | undefined} */
  let timer;
  const button = el("button", { type: "button", onclick: () => play(!timer) });
  const slider = el("input", { type: "range", min: 0, ariaLabel: "Frame" });
  const name = el("span");
  const element = el("div.player", { hidden: true }, button, slider, name);

  /** @param {boolean} playing */
  function play(playing) {
    clearInterval(timer);
    const seen = () => !document.hidden && element.offsetParent;
    const advance = () => seen() && onFrame((slider.valueAsNumber + 1) % labels.length);
    timer = playing ? setInterval(advance, FRAME_MILLISECONDS) : undefined;
    button.ariaLabel = button.title = playing ? "Pause the film" : "Play the film";
    button.replaceChildren(icon(playing ? "pause" : "play"));
  }
  slider.oninput = () => {
    play(false);
    onFrame(slider.valueAsNumber);
  };

  return {
    element,
    /** With fewer than two frames it is put away. @param {string[]} frames @param {number} frame @param {boolean} autoplay */
    show(frames, frame, autoplay) {
      const [was, is] = [labels.length > 1, frames.length > 1];
      labels = frames;
      if (was !== is) play(is && autoplay && !matchMedia("(prefers-reduced-motion: reduce)").matches);
      patch(element, { hidden: !is });
      if (!is) return;
      Object.assign(slider, { max: frames.length - 1, value: frame, ariaValueText: frames[frame] });
      name.textContent = frames[frame];
      name.style.minWidth = `${Math.max(...frames.map(({ length }) => length))}ch`;
    },
  };
}
