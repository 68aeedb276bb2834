// One cost of every method. Dots stand in for bars, whose lengths would mean nothing on a logarithmic axis.
import {
  addAxis,
  addLegend,
  addStroke,
  addText,
  brief,
  colours,
  createSvg,
  decades,
  grouped,
  keys,
  setHeight,
  textWidth,
} from "./drawing.js";

const outcomes = {
  exact: { label: "Exact", shape: d3.symbolCircle, fill: colours.blue, stroke: colours.blue },
  approximate: { label: "Approximate", shape: d3.symbolDiamond, fill: colours.orange, stroke: colours.orange },
  unfinished: { label: "Stopped at its cap", shape: d3.symbolTriangle, fill: "#fff", stroke: colours.vermilion },
};

function addOutcome(parent, outcome, x, y) {
  const { shape, fill, stroke } = outcomes[outcome];
  parent
    .append("path")
    .attr("transform", `translate(${x},${y})`)
    .attr("d", d3.symbol(shape, 80)())
    .attr("fill", fill)
    .attr("stroke", stroke)
    .attr("stroke-width", 1.5);
}

export function methodsFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const { rows, bound } = figure;
  const written = ({ value, outcome }) =>
    `${outcome === "unfinished" ? "> " : ""}${value < 1e7 ? grouped(value) : brief(Number(value))}`;
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const left = 16 + d3.max(rows, (row) => textWidth(row.name));
    const right = width - 16 - d3.max(rows, (row) => textWidth(written(row)));
    const bottom = 12 + 26 * rows.length;
    const [x, ticks] = decades(
      [...rows.map((row) => Number(row.value)), bound].filter((value) => value > 0),
      [left, right],
      (right - left) / 50,
    );
    addStroke(svg, colours.grid, 1).attr("d", ticks.map((tick) => `M${x(tick)},8V${bottom}`).join(""));
    addAxis(svg, d3.axisBottom(x).tickValues(ticks).tickFormat(brief), 0, bottom);
    addText(svg, `${figure.measure} (log scale)`, (left + right) / 2, bottom + 36, "middle");
    const entries = [...new Set(rows.map((row) => row.outcome))].map((outcome) => [
      outcomes[outcome].label,
      (key) => addOutcome(key, outcome, 12, 0),
    ]);
    if (bound > 0) {
      addStroke(svg, colours.ink, 1)
        .attr("stroke-dasharray", "4 3")
        .attr("d", `M${x(bound)},8V${bottom}`);
      entries.push(["Lower bound", keys.line(colours.ink, 1, "4 3")]);
    }
    rows.forEach((row, at) => {
      const y = 22 + 26 * at;
      addStroke(svg, colours.link, 1).attr("stroke-dasharray", "1 3").attr("d", `M${left},${y}H${right}`);
      addText(svg, row.name, 0, y + 4);
      addText(svg, written(row), width - 1, y + 4, "end");
      // A logarithmic axis has no place for 0.
      if (row.value > 0) {
        addOutcome(svg, row.outcome, x(row.value), y);
      }
    });
    setHeight(svg, addLegend(svg, entries, bottom + 42));
  };
}
