// The means of groups, side by side or through time.
import {
  addAxis,
  addAxisTitles,
  addLegend,
  addStroke,
  addText,
  colours,
  createSvg,
  keys,
  setHeight,
  shortened,
  textWidth,
  tickFormat,
} from "./drawing.js";

const seriesColours = [colours.blue, colours.vermilion, colours.green, colours.purple, colours.orange, colours.ink];

function meanScale(means, range) {
  const [low = 0, high = 0] = d3.extent(means);
  const room = high > low ? (high - low) / 20 : Math.max(1, Math.abs(low)) / 10;
  return d3.scaleLinear([low - room, high + room], range).nice(5);
}

export function groupsFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const { groups, overall } = figure;
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const labels = groups.map((group) => shortened(group.label, Math.floor(width / 20)));
    const box = { top: 8, left: 12 + d3.max(labels, (label) => textWidth(label)), right: width - 24 };
    box.bottom = box.top + 22 * groups.length;
    const x = meanScale([overall, ...groups.map((group) => group.mean)], [box.left, box.right]);
    const y = (index) => box.top + 22 * (index + 0.5);
    addStroke(svg, colours.grid, 1).attr("d", groups.map((_, at) => `M${box.left},${y(at)}H${box.right}`).join(""));
    if (overall !== null) {
      addStroke(svg, colours.muted, 1.5)
        .attr("stroke-dasharray", "5 4")
        .attr("d", `M${x(overall)},${box.top}V${box.bottom}`);
    }
    groups.forEach((group, at) => {
      addText(svg, labels[at], box.left - 10, y(at) + 4, "end")
        .append("title")
        .text(group.label);
      if (group.mean !== null) {
        const dot = svg.append("circle").attr("class", "group").attr("fill", colours.blue).attr("r", 5);
        dot.attr("cx", x(group.mean)).attr("cy", y(at)).append("title").text(`${group.label}: ${group.text}`);
      }
    });
    const ticks = x.ticks(Math.max(2, (box.right - box.left) / 80));
    addAxis(svg, d3.axisBottom(x).tickValues(ticks).tickFormat(tickFormat(ticks)), 0, box.bottom);
    addText(svg, shortened(figure.across, 40), (box.left + box.right) / 2, box.bottom + 36, "middle");
    setHeight(svg, box.bottom + 44);
  };
}

/** Times without a zone are drawn as they are written, whatever the zone of the browser. */
function startOf(time) {
  return new Date(`${time.includes("T") ? "" : "1970-01-01T"}${time.replace("Z", "")}Z`);
}

function timeLabel(date) {
  const form = d3.utcSecond(date) < date ? ":%S.%L" : d3.utcMinute(date) < date ? "%H:%M:%S" : "%H:%M";
  return d3.utcFormat(d3.utcDay(date) < date ? form : "%Y-%m-%d")(date);
}

/** The points, with a null wherever intervals are missing. Months differ in length, so a gap must be half a step more. */
function withGaps(points, step) {
  return points.flatMap((point, at) =>
    at > 0 && point.start - points[at - 1].start > 1.5 * step ? [null, point] : [point],
  );
}

export function seriesFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const series = figure.series.map(({ label, points }, at) => ({
    label,
    colour: seriesColours[at % seriesColours.length],
    dash: at < seriesColours.length ? null : "6 4",
    points: points.filter((point) => point.mean !== null).map((point) => ({ ...point, start: startOf(point.time) })),
  }));
  const all = series.flatMap((line) => line.points);
  const starts = d3.sort(new Set(all.map((point) => +point.start)));
  const step = d3.min(d3.pairs(starts), ([before, after]) => after - before) ?? 1000;
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const box = { top: 14, bottom: 234, right: width - 36 };
    const y = meanScale(
      all.map((point) => point.mean),
      [box.bottom, box.top],
    );
    const ticks = y.ticks(5);
    const format = tickFormat(ticks);
    box.left = 32 + d3.max(ticks, (tick) => textWidth(format(tick), 11));
    const x = d3.scaleUtc(
      [starts[0] ?? 0, Math.max(starts.at(-1) ?? 0, (starts[0] ?? 0) + step)],
      [box.left + 8, box.right],
    );
    addStroke(svg, colours.grid, 1).attr("d", ticks.map((tick) => `M${box.left},${y(tick)}H${box.right}`).join(""));
    addAxis(svg, d3.axisLeft(y).tickValues(ticks).tickFormat(format), box.left, 0).select(".domain").remove();
    addAxis(
      svg,
      d3
        .axisBottom(x)
        .ticks(Math.max(2, (box.right - box.left) / 120))
        .tickFormat(timeLabel),
      0,
      box.bottom + 4,
    );
    const firstDay = all[0]?.time.includes("T") ? `, from ${d3.utcFormat("%Y-%m-%d")(starts[0])}` : "";
    addAxisTitles(svg, figure.across + firstDay, shortened(figure.upward, 32), box);
    const path = d3
      .line(
        (point) => x(point.start),
        (point) => y(point.mean),
      )
      .defined((point) => point !== null);
    for (const { label, colour, dash, points } of series) {
      addStroke(svg, colour, starts.length > width / 3 ? 1 : 2)
        .attr("class", "series")
        .attr("stroke-dasharray", dash)
        .attr("stroke-linejoin", "round")
        .attr("stroke-linecap", "round")
        .attr("d", path(withGaps(points, step)));
      svg
        .append("g")
        .attr("fill", colour)
        .selectAll("circle")
        .data(starts.length <= width / 6 ? points : [])
        .join("circle")
        .attr("cx", (point) => x(point.start))
        .attr("cy", (point) => y(point.mean))
        .attr("r", 3)
        .append("title")
        .text((point) => `${label ? `${label}, ` : ""}${point.time}: ${point.text}`);
    }
    const entries = series
      .filter((line) => line.label)
      .map((line) => [shortened(line.label), keys.line(line.colour, 2, line.dash)]);
    setHeight(svg, addLegend(svg, entries, box.bottom + 44));
  };
}
