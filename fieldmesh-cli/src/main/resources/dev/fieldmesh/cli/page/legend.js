// What stands below a network: its agents first, then its links, and the scale of its colours.
import { addAxis, addLegend, addText, colours, keys, textWidth, tickFormat, wholeTicks } from "./drawing.js";

const keyWidth = 200;

export function markedColour(figure) {
  return figure.alarming ? colours.vermilion : colours.ink;
}

function linkEntries({ figure, links }) {
  return [
    links.some((link) => !link.used) && !figure.crowded && [figure.otherLabel, keys.line(colours.link, 1.5)],
    figure.crowded && ["Link of the chosen agent", keys.line(colours.purple, 1.5)],
    links.some((link) => link.used) && [figure.usedLabel, keys.line(markedColour(figure), 2)],
    figure.core.length > 0 && [figure.coreLabel, keys.dot("none", colours.vermilion)],
  ].filter(Boolean);
}

/** Draws a colour scale with its left end at the origin. */
function addColourKey(key, { colour, whole }) {
  const [low, high] = colour.domain();
  const few = whole && high - low < 12;
  const steps = few ? d3.range(low, high + 1) : d3.range(50).map((step) => low + ((high - low) * step) / 49);
  key
    .selectAll("rect")
    .data(steps)
    .join("rect")
    .attr("x", (_, step) => (step * keyWidth) / steps.length)
    .attr("width", keyWidth / steps.length + 0.5)
    .attr("height", 10)
    .attr("fill", colour);
  const scale = d3.scaleLinear(few ? [low - 0.5, high + 0.5] : [low, high], [0, keyWidth]);
  const all = few ? steps : whole ? wholeTicks(scale, 3) : scale.ticks(4);
  const widest = d3.max(all.map(tickFormat(all)), (text) => textWidth(text, 11));
  const stride = Math.ceil((widest + 4) / (scale(all[1]) - scale(all[0]))) || 1;
  const ticks = all.filter((_, index) => index % stride === 0);
  addAxis(key, d3.axisBottom(scale).tickSize(3).tickValues(ticks).tickFormat(tickFormat(ticks)), 0, 10)
    .select(".domain")
    .remove();
}

/** Fills a group anew for the frame on show, and returns its height. `remarks` are entries without a key. */
export function drawLegend(group, width, network, { marks, frame }, remarks) {
  group.selectChildren().remove();
  const key = marks.key(frame);
  const keyRoom = key ? textWidth(key.label) + keyWidth + 40 : 0;
  const beside = width - keyRoom > 500;
  const entries = [...marks.legend(frame), ...linkEntries(network), ...remarks.map((text) => [text, () => {}])];
  const bottom = addLegend(group, entries, 0, beside ? width - keyRoom : width);
  if (!key) {
    return bottom;
  }
  const [left, top] = beside ? [width - keyWidth - 16, 5] : [12, bottom + 22];
  const scale = group.append("g").attr("transform", `translate(${left},${top})`);
  addColourKey(scale, key);
  addText(scale, key.label, beside ? -10 : -12, beside ? 9 : -6, beside ? "end" : "start");
  return Math.max(bottom, top + 28);
}
