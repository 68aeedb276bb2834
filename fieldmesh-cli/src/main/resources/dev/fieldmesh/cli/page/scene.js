// Draws a network at one size. What it shows, the frame and the chosen agent, is kept in `view`.
import {
  addLegend,
  addStroke,
  addText,
  arrowhead,
  colours,
  createSvg,
  grouped,
  keys,
  point,
  setHeight,
  shortened,
  textWidth,
} from "./drawing.js";
import { placeLabels } from "./labels.js";

function fitted(points, width, mostLabels) {
  const [[left, right], [low, high]] = [0, 1].map((axis) => d3.extent(points, (at) => at[axis]));
  const margin = points.length <= mostLabels ? Math.min(56, width / 10) : 16;
  const tallest = points.length <= 6 ? 300 : points.length <= mostLabels ? 460 : 680;
  const scale = Math.min((width - 2 * margin) / (right - left), (tallest - 2 * margin) / (high - low));
  const unit = Number.isFinite(scale) ? scale : 0;
  const height = Math.max(220, Math.round((high - low) * unit + 2 * margin));
  const places = points.map(([x, y]) => [
    width / 2 + (x - (left + right) / 2) * unit,
    height / 2 - (y - (low + high) / 2) * unit,
  ]);
  const room = Math.sqrt((((right - left) * unit + margin) * ((high - low) * unit + margin)) / points.length);
  return { places, height, room };
}

function markedColour(figure) {
  return figure.alarming ? colours.vermilion : colours.ink;
}

function legendOf(figure, links) {
  const entries = [];
  if (links.some((link) => link.used)) {
    entries.push([figure.usedLabel, keys.line(markedColour(figure), 2)]);
  }
  if (links.some((link) => !link.used) && !figure.crowded) {
    entries.push([figure.otherLabel, keys.line(colours.link, 1.5)]);
  }
  if (figure.crowded) {
    entries.push(["Link of the chosen agent", keys.line(colours.purple, 1.5)]);
  }
  if (figure.core.length > 0) {
    entries.push([figure.coreLabel, keys.dot("none", colours.vermilion)]);
  }
  return entries;
}

function linkLayer(parent, colour, arrowheads) {
  const [lines, heads] = [addStroke(parent, colour, 1), parent.append("path").attr("fill", colour)];
  return (links, places, radius, width) => {
    const directed = links.filter((link) => link.oneWay);
    const head = ({ from, to }) => arrowhead(places[from], places[to], radius + 1, 3 + radius / 2);
    lines
      .attr("stroke-width", width)
      .attr("d", links.map(({ from, to }) => `M${point(places[from])}L${point(places[to])}`).join(""));
    heads.attr("d", arrowheads ? directed.map(head).join("") : "");
  };
}

function labelsOf({ figure, links, marks }, places, visible, radius, valueWidth) {
  return visible.map((agent) => {
    const at = places[agent];
    const name = shortened(figure.labels?.[agent] ?? figure.names[agent]);
    const others = links.flatMap(({ from, to }) => (from === agent ? [to] : to === agent ? [from] : []));
    const inside = marks.holdsText && valueWidth < 2 * radius - 2;
    return {
      agent,
      at,
      name,
      inside,
      bearings: others.map((other) => Math.atan2(places[other][1] - at[1], places[other][0] - at[0])),
      width: Math.max(textWidth(name), inside ? 0 : valueWidth) + 2,
      height: inside ? 13 : 27,
    };
  });
}

function drawLabels(layer, labels, placed, values, marks) {
  layer.selectChildren().remove();
  const haloed = layer
    .append("g")
    .attr("stroke", "#fff")
    .attr("stroke-width", 3)
    .attr("paint-order", "stroke")
    .attr("stroke-linejoin", "round");
  for (const { agent, name, inside, x, y } of placed) {
    addText(haloed, name, x, inside ? y + 4 : y - 3, "middle").attr("fill", colours.muted);
    if (!inside) {
      addText(haloed, marks.text(values[agent]), x, y + 11, "middle").attr("font-weight", "bold");
    }
  }
  for (const { agent, at } of labels.filter((label) => label.inside)) {
    addText(layer, marks.text(values[agent]), at[0], at[1] + 4, "middle")
      .attr("font-weight", "bold")
      .attr("fill", d3.lab(marks.fill(values[agent])).l > 55 ? "#000" : "#fff");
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

export function drawScene(holder, width, network, view, choose) {
  const { figure, links, marks, points } = network;
  const { places: unzoomed, height, room } = fitted(points, width, figure.mostLabels);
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
  setHeight(svg, marks.addKey(svg, addLegend(svg, legendOf(figure, links), height + 4)));
  const longest = d3.greatest(figure.frames.flat().map(marks.text), (text) => text.length);
  let places, radius, labels, placed;

  function arrange({ x, y, k }) {
    places = unzoomed.map((at) => [x + k * at[0], y + k * at[1]]);
    radius = Math.round(10 * Math.max(1.6, Math.min(marks.holdsText ? 17 : 12, room * k * 0.17))) / 10;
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
    labels = visible.length > figure.mostLabels ? [] : labelsOf(network, places, visible, radius, textWidth(longest));
    placed = placeLabels(labels, marks.holdsText ? radius : 1.3 * radius, width, height);
    update();
  }

  function update() {
    const values = figure.frames[view.frame];
    const marked = view.chosen || figure.crowded;
    agents
      .attr("d", (agent) => marks.outline(places[agent], radius, values[agent]))
      .attr("fill", (agent) => marks.fill(values[agent]));
    agents.attr("stroke", marks.holdsText ? colours.ink : null).attr("stroke-width", Math.min(1, radius / 10));
    titles.text((agent) => `${network.nameOf(agent)}: ${marks.text(values[agent])}`);
    drawChosen(
      marked ? links.filter(({ from, to }) => from === view.agent || to === view.agent) : [],
      places,
      radius,
      figure.crowded ? 0.7 : 2.5,
    );
    drawRings(ringLayer, figure.core, marked ? [view.agent] : [], places, marks.holdsText ? radius : 1.5 * radius);
    drawLabels(labelLayer, labels, placed, values, marks);
    stamp.text(figure.rounds.length > 1 ? `Round ${grouped(figure.rounds[view.frame])}` : "");
  }

  // A plain wheel or finger must still scroll the page, until the reader has zoomed in.
  const zoom = d3
    .zoom()
    .extent([
      [0, 0],
      [width, height],
    ])
    .translateExtent([
      [0, 0],
      [width, height],
    ])
    .scaleExtent([1, 64])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey : d3.zoomTransform(stage.node()).k > 1))
    .on("zoom", (event) => arrange(event.transform));
  stage.call(zoom);
  arrange(d3.zoomIdentity);
  return {
    update,
    zoomBy(factor) {
      stage.call(zoom.scaleBy, factor);
      if (view.chosen) {
        stage.call(zoom.translateTo, ...unzoomed[view.agent]);
      }
    },
  };
}
