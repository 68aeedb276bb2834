// The error of the approximate methods against rounds, and the rounds in which the exact ones finish.
import {
  addAxis,
  addAxisTitles,
  addLegend,
  addStroke,
  brief,
  colours,
  createSvg,
  decades,
  grouped,
  keys,
  setHeight,
} from "./drawing.js";

const curveLooks = [
  [colours.vermilion, null],
  [colours.green, "7 3"],
  [colours.purple, "2 3"],
  [colours.ink, "9 3 2 3"],
];

export function convergenceFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const [first, last] = d3.extent(figure.exactRounds);
  const errors = figure.curves.flatMap((curve) => curve.errors).filter((error) => error > 0);
  const rounds = [1, ...figure.exactRounds, ...figure.curves.map((curve) => curve.rounds.at(-1))];
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const box = { left: 62, right: width - 20, top: 14, bottom: 294 };
    const [x, across] = decades(rounds, [box.left, box.right], width / 70);
    const [y, upward] = decades(errors, [box.bottom, box.top], 8);
    // An error of 0 rests on the axis.
    y.clamp(true);
    addStroke(svg, colours.grid, 1).attr("d", upward.map((tick) => `M${box.left},${y(tick)}H${box.right}`).join(""));
    const powers = d3.axisLeft(y).tickValues(upward).tickFormat(brief);
    addAxis(svg, powers, box.left, 0).select(".domain").remove();
    addAxis(svg, d3.axisBottom(x).tickValues(across).tickFormat(brief), 0, box.bottom);
    addAxisTitles(svg, "Round (log scale)", "Error, as a fraction of the spread (log scale)", box);
    const entries = [];
    if (first !== undefined) {
      const marks = figure.exactRounds.map((round) => `M${x(round)},${box.top}V${box.bottom}`);
      addStroke(svg, colours.blue, 1.5).attr("d", marks.join(""));
      const when = first === last ? grouped(first) : `${grouped(first)} to ${grouped(last)}`;
      entries.push([`Exact methods end: round ${when}`, keys.line(colours.blue, 1.5)]);
    }
    figure.curves.forEach((curve, at) => {
      const [colour, dash] = curveLooks[at % curveLooks.length];
      const points = d3.zip(curve.rounds, curve.errors).filter(([round, error]) => round > 0 && error !== null);
      const path = d3.line()(points.map(([round, error]) => [x(round), y(Math.max(error, Number.MIN_VALUE))]));
      addStroke(svg, colour, 2).attr("stroke-dasharray", dash).attr("stroke-linejoin", "round").attr("d", path);
      entries.push([curve.name, keys.line(colour, 2, dash)]);
    });
    setHeight(svg, addLegend(svg, entries, box.bottom + 42));
  };
}
