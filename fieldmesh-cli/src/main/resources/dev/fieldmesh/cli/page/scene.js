// Draws a network at one size. What it shows, the marks, the frame and the chosen agent, is kept in `view`.
import {
  addStroke,
  addText,
  arrowhead,
  colours,
  createSvg,
  grouped,
  point,
  setHeight,
  shortened,
  textWidth,
} from "./drawing.js";
import { fitted } from "./fitting.js";
import { placeLabels } from "./labels.js";
import { drawLegend, markedColour } from "./legend.js";

const smallestType = 9;

function linkLayer(parent, colour, arrowheads) {
  const [lines, heads] = [
    addStroke(parent, colour, 1).attr("class", "links"),
    parent.append("path").attr("fill", colour),
  ];
  return (links, places, radius, width) => {
    const directed = links.filter((link) => link.oneWay);
    const head = ({ from, to }) => arrowhead(places[from], places[to], radius + 1, 3 + radius / 2);
    lines
      .attr("stroke-width", width)
      .attr("d", links.map(({ from, to }) => `M${point(places[from])}L${point(places[to])}`).join(""));
    heads.attr("d", arrowheads ? directed.map(head).join("") : "");
  };
}

/** The room for each label is that of the widest value of any round, so that labels stay put as the rounds play. */
function labelsOf(figure, marks, places, visible, radius) {
  const texts = visible.flatMap((agent) => figure.rounds.map((_, frame) => marks.text(frame, agent)));
  const valueWidth = textWidth(d3.greatest(texts, (text) => text.length) ?? "");
  const size = Math.min(12, Math.floor((12 * (2 * radius - 3)) / valueWidth));
  const inside = marks.holdsText && size >= smallestType;
  return visible.map((agent) => {
    const name = shortened(figure.labels?.[agent] ?? figure.names[agent]);
    return {
      agent,
      at: places[agent],
      name,
      inside,
      size,
      width: Math.max(textWidth(name), inside ? 0 : valueWidth) + 4,
      height: inside ? 15 : 29,
    };
  });
}

function drawLabels(layer, labels, placed, { marks, frame }) {
  layer.selectChildren().remove();
  const haloed = layer
    .append("g")
    .attr("class", "names")
    .attr("stroke", "#fff")
    .attr("stroke-width", 3)
    .attr("paint-order", "stroke")
    .attr("stroke-linejoin", "round");
  for (const { agent, name, inside, x, y } of placed) {
    addText(haloed, name, x, inside ? y + 4 : y - 3, "middle").attr("fill", colours.muted);
    if (!inside) {
      addText(haloed, marks.text(frame, agent), x, y + 11, "middle").attr("font-weight", "bold");
    }
  }
  for (const { agent, at, size } of labels.filter((label) => label.inside)) {
    addText(layer, marks.text(frame, agent), at[0], at[1] + size / 3, "middle")
      .attr("font-size", size)
      .attr("font-weight", "bold")
      .attr("fill", d3.lab(marks.fill(frame, agent)).l > 55 ? "#000" : "#fff");
  }
}

function drawRings(layer, core, chosen, places, radius) {
  layer
    .selectAll("circle")
    .data([
      ...core.map((agent) => [agent, colours.vermilion, 3.5]),
      ...chosen.map((agent) => [agent, colours.purple, 6.5]),
    ])
    .join("circle")
    .attr("transform", ([agent]) => `translate(${point(places[agent])})`)
    .attr("r", ([, , gap]) => radius + gap)
    .attr("stroke", ([, colour]) => colour)
    .attr("stroke-width", 2.5);
}

function addZoom(stage, width, height, arrange) {
  const corners = [
    [0, 0],
    [width, height],
  ];
  // A plain wheel or finger must still scroll the page, until the reader has zoomed in.
  const zoom = d3
    .zoom()
    .extent(corners)
    .translateExtent(corners)
    .scaleExtent([1, 64])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey : d3.zoomTransform(stage.node()).k > 1))
    .on("zoom", (event) => arrange(event.transform));
  stage.call(zoom);
  return zoom;
}

export function drawScene(holder, width, network, view, choose) {
  const { figure, links, points } = network;
  const top = holder.node().getBoundingClientRect().top + window.scrollY;
  const { places: unzoomed, height, stretch, radius: unzoomedRadius } = fitted(points, width, top, figure);
  const { holdsText } = view.marks;
  const svg = createSvg(holder, width, figure.title);
  const stage = svg.append("svg").attr("width", width).attr("height", height);
  stage.append("rect").attr("width", width).attr("height", height).attr("fill", "#fff");
  const [drawOther, drawUsed, drawChosen] = [colours.link, markedColour(figure), colours.purple].map((colour) =>
    linkLayer(stage, colour, figure.arrowheads),
  );
  const agents = stage.append("g").attr("class", "agents").selectAll("path").data(d3.range(points.length)).join("path");
  const titles = agents.on("click", (_, agent) => choose(agent)).append("title");
  const ringLayer = stage.append("g").attr("fill", "none").attr("pointer-events", "none");
  const labelLayer = stage.append("g").attr("pointer-events", "none");
  const stamp = addText(svg, "", width - 2, 14, "end")
    .attr("class", "stamp")
    .attr("fill", colours.muted);
  const legend = svg
    .append("g")
    .attr("class", "legend")
    .attr("transform", `translate(0,${height + 4})`);
  const remarks = figure.x && stretch > 1 ? [`Stretched ${stretch}× sideways`] : [];
  let legendHeight = 0;
  let places, radius, labels, placed;

  function arrange({ x, y, k }) {
    places = unzoomed.map((at) => [x + k * at[0], y + k * at[1]]);
    radius =
      Math.round(10 * Math.max(1.6, Math.min(holdsText ? 20 : 12, unzoomedRadius * k * (holdsText ? 1 : 0.7)))) / 10;
    const thickness = Math.max(0.5, Math.min(1.3, radius / 6));
    drawOther(figure.crowded ? [] : links.filter((link) => !link.used), places, radius, thickness);
    drawUsed(
      links.filter((link) => link.used),
      places,
      radius,
      thickness * 1.6,
    );
    const visible = d3
      .range(points.length)
      .filter((agent) => places[agent].every((at, axis) => at >= 0 && at <= [width, height][axis]));
    labels = visible.length > figure.mostLabels ? [] : labelsOf(figure, view.marks, places, visible, radius);
    const drawn = labels.length === 0 ? [] : links.filter((link) => link.used || !figure.crowded);
    const lines = drawn.map(({ from, to }) => [places[from], places[to]]);
    placed = placeLabels(labels, lines, holdsText ? radius : 1.6 * radius, width, height);
    update();
  }

  function update() {
    const { marks, frame } = view;
    const marked = view.chosen || figure.crowded;
    agents
      .attr("d", (agent) => marks.outline(places[agent], radius, frame, agent))
      .attr("fill", (agent) => marks.fill(frame, agent))
      .attr("stroke", holdsText ? colours.ink : null)
      .attr("stroke-width", (agent) => Math.min(1, radius / 10) + (marks.dashed(agent) ? 0.6 : 0))
      .attr("stroke-dasharray", (agent) => (marks.dashed(agent) ? Math.min(3, radius / 2) : null));
    titles.text((agent) => `${network.nameOf(agent)}: ${marks.describe(frame, agent)}`);
    drawChosen(
      marked ? links.filter(({ from, to }) => from === view.agent || to === view.agent) : [],
      places,
      radius,
      figure.crowded ? 0.7 : 2.5,
    );
    drawRings(ringLayer, figure.core, marked ? [view.agent] : [], places, holdsText ? radius : 1.5 * radius);
    drawLabels(labelLayer, labels, placed, view);
    // The card must not jump as the legend changes with the rounds.
    legendHeight = Math.max(legendHeight, drawLegend(legend, width, network, view, remarks));
    setHeight(svg, height + 4 + legendHeight);
    stamp.text(figure.rounds.length > 1 ? `Round ${grouped(figure.rounds[view.frame])}` : "");
  }

  const zoom = addZoom(stage, width, height, arrange);
  arrange(d3.zoomIdentity);
  return {
    update,
    rearrange: () => arrange(d3.zoomTransform(stage.node())),
    zoomBy(factor) {
      stage.call(zoom.scaleBy, factor);
      if (view.chosen) {
        stage.call(zoom.translateTo, ...unzoomed[view.agent]);
      }
    },
  };
}
