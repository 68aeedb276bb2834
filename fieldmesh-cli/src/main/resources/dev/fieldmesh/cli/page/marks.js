// The two ways to show what an agent holds: a coloured disc for a residue, and an arrow for a heading.
import { addAxis, addText, arrowhead, colours, point, tickFormat, wholeTicks } from "./drawing.js";

const keyWidth = 200;

function addColourKey(svg, top, label, colour) {
  const [low, high] = colour.domain();
  const few = high - low < 12;
  const steps = few ? d3.range(low, high + 1) : d3.range(50).map((step) => low + ((high - low) * step) / 49);
  const key = svg.append("g").attr("transform", `translate(6,${top + 20})`);
  addText(key, label, -6, -6);
  key
    .selectAll("rect")
    .data(steps)
    .join("rect")
    .attr("x", (_, step) => (step * keyWidth) / steps.length)
    .attr("width", keyWidth / steps.length + 0.5)
    .attr("height", 10)
    .attr("fill", colour);
  const scale = d3.scaleLinear(few ? [low - 0.5, high + 0.5] : [low, high], [0, keyWidth]);
  const ticks = few ? steps : wholeTicks(scale, 3);
  addAxis(key, d3.axisBottom(scale).tickValues(ticks).tickFormat(tickFormat(ticks)), 0, 10)
    .select(".domain")
    .remove();
  return top + 52;
}

export function residueMarks(figure) {
  const [low, high] = d3.extent(figure.frames.flat(), Number);
  const colour = d3.scaleSequential([low, Math.max(high, low + 1)], d3.interpolateViridis);
  return {
    // Residues above 2^53 arrive as text, and only their colour goes through a floating-point number.
    text: String,
    fill: (value) => colour(Number(value)),
    holdsText: true,
    verb: "holds",
    addKey: (svg, top) => addColourKey(svg, top, figure.valueLabel, colour),
    outline: ([x, y], radius) =>
      `M${point([x - radius, y])}a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`,
  };
}

export function headingMarks(figure) {
  return {
    text: (degrees) => `${d3.format(".2~f")(degrees)}°`,
    fill: () => colours.blue,
    holdsText: false,
    verb: "faces",
    addKey(svg, top) {
      addText(svg, `${figure.valueLabel}: 0° points right, and 90° up`, 0, top + 14);
      return top + 22;
    },
    outline([x, y], radius, degrees) {
      const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
      const reach = radius * 1.5 + 1;
      const at = (ahead, side) => [x + reach * (dx * ahead - dy * side), y + reach * (dy * ahead + dx * side)];
      const shaft = [at(-1, -0.13), at(0.2, -0.13), at(0.2, 0.13), at(-1, 0.13)];
      return `M${shaft.map(point).join("L")}Z${arrowhead([x, y], at(1, 0), 0, reach)}`;
    },
  };
}
