// A histogram, and a fit to one variable.
import {
  addAxis,
  addAxisTitles,
  addStroke,
  addText,
  brief,
  colours,
  createSvg,
  grouped,
  setHeight,
  shortened,
  textWidth,
  tickFormat,
  wholeTicks,
} from "./drawing.js";

/** Draws the upward axis with its grid, and sets where the plot begins on the left. */
function addStatisticsGrid(svg, box, y, ticks) {
  const format = tickFormat(ticks);
  box.left = 32 + d3.max(ticks, (tick) => textWidth(format(tick), 11));
  addStroke(svg, colours.grid, 1).attr("d", ticks.map((tick) => `M${box.left},${y(tick)}H${box.right}`).join(""));
  addAxis(svg, d3.axisLeft(y).tickValues(ticks).tickFormat(format), box.left, 0).select(".domain").remove();
}

export function histogramFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const { bins } = figure;
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const box = { top: 20, bottom: 220, right: width - 16 };
    const tallest = d3.max(bins, (bin) => bin.count);
    const y = d3.scaleLinear([0, Math.max(1, tallest)], [box.bottom, box.top]).nice(5);
    addStatisticsGrid(svg, box, y, wholeTicks(y, 5));
    const x = d3.scaleLinear([0, bins.length], [box.left + 8, box.right]);
    const step = x(1) - x(0);
    const gap = step > 6 ? 2 : 0;
    svg
      .append("g")
      .selectAll("rect")
      .data(bins)
      .join("rect")
      .attr("class", "bin")
      .attr("x", (_, index) => x(index) + gap / 2)
      .attr("y", (bin) => y(bin.count))
      .attr("width", step - gap)
      .attr("height", (bin) => box.bottom - y(bin.count))
      .attr("fill", colours.blue)
      .attr("fill-opacity", (_, index) => (index === 0 || index === bins.length - 1 ? 0.55 : 1))
      .append("title")
      .text((bin) => `${bin.label}: ${grouped(bin.count)}`);
    if (textWidth(grouped(tallest), 11) + 4 < step) {
      bins.forEach((bin, index) =>
        addText(svg, grouped(bin.count), x(index + 0.5), y(bin.count) - 5, "middle").attr("font-size", 11),
      );
    }
    const edgeLabel = (edge) => shortened(bins[edge - 1].to, 14);
    const room = 10 + d3.max(d3.range(1, bins.length), (edge) => textWidth(edgeLabel(edge), 11));
    const edges = d3.range(1, bins.length, Math.ceil(room / step));
    addAxis(svg, d3.axisBottom(x).tickValues(edges).tickFormat(edgeLabel), 0, box.bottom);
    addAxisTitles(svg, shortened(figure.across, 32), "Readings", box);
    setHeight(svg, box.bottom + 44);
  };
}

function fitScale(values, range) {
  const [low = 0, high = 0] = d3.extent(values);
  const margin = high > low ? 0 : Math.max(1, Math.abs(low)) / 2;
  return d3.scaleLinear([low - margin, high + margin], range).nice(5);
}

export function fitFigure(card, figure, index) {
  const holder = card.append("div").attr("class", "drawing");
  const curve = figure.curve.filter((place) => !place.includes(null));
  // Far from the readings a polynomial runs off, so the scale keeps near what the response may be.
  const [low, high] = figure.limits;
  const margin = (high - low) / 4;
  const near = curve.map(([, value]) => Math.max(low - margin, Math.min(high + margin, value)));
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const box = { top: 20, bottom: 220, right: width - 24 };
    const y = fitScale([...near, ...figure.points.map(([, value]) => value)], [box.bottom, box.top]);
    addStatisticsGrid(svg, box, y, y.ticks(5));
    const x = fitScale(
      curve.map(([place]) => place),
      [box.left + 8, box.right],
    );
    const ticks = x.ticks(Math.min(8, width / 90));
    addAxis(svg, d3.axisBottom(x).tickValues(ticks).tickFormat(tickFormat(ticks)), 0, box.bottom + 4);
    addAxisTitles(svg, shortened(figure.across, 32), shortened(figure.upward, 28), box);
    svg
      .append("g")
      .attr("fill", colours.blue)
      .attr("fill-opacity", figure.points.length > 200 ? 0.35 : 0.8)
      .selectAll("circle")
      .data(figure.points)
      .join("circle")
      .attr("cx", ([place]) => x(place))
      .attr("cy", ([, value]) => y(value))
      .attr("r", figure.points.length > 200 ? 2 : 3.5)
      .append("title")
      .text(([place, value]) => `about ${brief(place)}, ${brief(value)}`);
    const clip = `fit-area-${index}-${width}`;
    svg
      .append("clipPath")
      .attr("id", clip)
      .append("rect")
      .attr("y", box.top - 2)
      .attr("width", width)
      .attr("height", box.bottom - box.top + 4);
    const line = d3.line(
      ([place]) => x(place),
      ([, value]) => Math.max(-1e6, Math.min(1e6, y(value))),
    );
    addStroke(svg, colours.vermilion, 2).attr("class", "fit").attr("clip-path", `url(#${clip})`).attr("d", line(curve));
    setHeight(svg, box.bottom + 44);
  };
}
