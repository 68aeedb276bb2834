import { grouped } from "./drawing.js";

/** The round on show, which every figure of the page may follow. */
export const clock = { round: 0, events: d3.dispatch("round") };

/** A play button and a slider over the recorded rounds. `show` is given the index of one. */
export function addPlayer(holder, { rounds, refinedAfter, noun = "Round" }, show) {
  const last = rounds.length - 1;
  const controls = holder.append("div").attr("class", "controls player");
  const button = controls.append("button").attr("class", "play").text("Play");
  const slider = controls.append("input").attr("type", "range").attr("aria-label", noun).attr("max", last);
  const label = controls.append("span").attr("class", "round");
  // A label that grew would move the slider under the pointer.
  label.style("min-width", `${9 + 2 * grouped(rounds[last]).length + (rounds[last] > refinedAfter ? 10 : 0)}ch`);
  let timer = null;

  function go(frame) {
    const stage = rounds[frame] > refinedAfter ? ", refinement" : "";
    const text = `${noun} ${grouped(rounds[frame])} of ${grouped(rounds[last])}${stage}`;
    slider.property("value", frame).attr("aria-valuetext", text);
    label.text(text);
    clock.round = rounds[frame];
    clock.events.call("round");
    show(frame);
  }

  function pause() {
    timer?.stop();
    timer = null;
    button.text("Play");
  }

  function toggle() {
    if (timer) {
      pause();
      return;
    }
    let frame = slider.property("valueAsNumber") % last;
    go(frame);
    button.text("Pause");
    timer = d3.interval(
      () => {
        go(++frame);
        if (frame === last) {
          pause();
        }
      },
      Math.max(60, Math.min(900, 9000 / last)),
    );
  }

  controls.style("display", last === 0 ? "none" : null);
  button.on("click", toggle);
  slider.on("input", () => {
    pause();
    go(slider.property("valueAsNumber"));
  });
  slider.on("keydown", (event) => {
    if (event.key === " ") {
      event.preventDefault();
      toggle();
    }
  });
  return { go };
}
