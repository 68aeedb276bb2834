// Where a matrix has weights.
import {
  addAxis,
  addAxisTitles,
  addText,
  addStroke,
  colours,
  createSvg,
  setHeight,
  textWidth,
  tickFormat,
  wholeTicks,
} from "./drawing.js";

export function sparsityFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const runs = d3.range(0, figure.runs.length, 3).map((at) => figure.runs.slice(at, at + 3));
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const side = Math.min(width - 76, 560, 56 * figure.cells + 60);
    const left = Math.max(60, (width - side) / 2);
    const box = {
      left,
      right: left + side,
      top: 10,
      bottom: 10 + side,
      titleLeft: left - (figure.size < 1000 ? 40 : 50),
    };
    const cell = side / figure.cells;
    // A lone weight in a sparse matrix is widened until it can be seen.
    const spread = figure.density < 0.02 ? Math.max(0, 1.6 / cell - 1) : 0;
    svg
      .append("path")
      .attr("class", "weights")
      .attr("transform", `translate(${box.left},${box.top}) scale(${cell})`)
      .attr("fill", colours.blue)
      .attr("stroke", spread > 0 ? colours.blue : null)
      .attr("stroke-width", spread)
      .attr("d", runs.map(([row, column, length]) => `M${column},${row}h${length}v1h${-length}z`).join(""));
    if (cell >= 12) {
      const rules = d3.range(1, figure.cells).map((at) => at * cell);
      addStroke(svg, colours.grid, 1).attr(
        "d",
        rules.map((at) => `M${box.left + at},${box.top}v${side}M${box.left},${box.top + at}h${side}`).join(""),
      );
    }
    const fits = figure.weights.every(([, , weight]) => textWidth(weight, 12) < cell - 4);
    for (const [row, column, weight] of fits ? figure.weights : []) {
      addText(svg, weight, box.left + (column + 0.5) * cell, box.top + (row + 0.5) * cell + 4.5, "middle").attr(
        "fill",
        "#fff",
      );
    }
    svg
      .append("path")
      .attr("fill", "none")
      .attr("stroke", colours.muted)
      .attr("d", `M${box.left},${box.top}h${side}v${side}h${-side}z`);
    const scale = d3.scaleLinear([-0.5, figure.size - 0.5], [0, side]);
    const ticks = wholeTicks(scale, Math.min(figure.size, side / 60));
    addAxis(svg, d3.axisBottom(scale).tickValues(ticks).tickFormat(tickFormat(ticks)), box.left, box.bottom)
      .select(".domain")
      .remove();
    addAxis(svg, d3.axisLeft(scale).tickValues(ticks).tickFormat(tickFormat(ticks)), box.left, box.top)
      .select(".domain")
      .remove();
    addAxisTitles(svg, "Column: the register read", "Row: the register written", box);
    setHeight(svg, box.bottom + 44);
  };
}
