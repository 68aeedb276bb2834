// A fleet's map, epoch by epoch: who is counted, the tree that the members built, and the means.

import { addLegend, addStroke, addText, colours, createSvg, keys, point, setHeight, shortened } from "./drawing.js";
import { layOut } from "./layout.js";
import { addPlayer } from "./player.js";

const partColours = [colours.blue, colours.green, colours.orange, colours.purple];

function memberLook(epoch, member) {
  if (epoch.parents[member] < 0) {
    return { fill: "#fff", stroke: colours.link, state: "not running" };
  }
  const part = epoch.parts[member];
  const root = epoch.parents[member] === member;
  return {
    fill: part < 0 ? colours.vermilion : partColours[part % partColours.length],
    stroke: root ? colours.ink : "#fff",
    state: (part < 0 ? "in no result" : "counted") + (root ? ", the root" : ""),
  };
}

/** Fits the points into the width, and into a height that suits a slide. */
function fitMembers(points, width, margin) {
  const [[left, right], [low, high]] = [0, 1].map((axis) => d3.extent(points, (place) => place[axis]));
  const scale = Math.min((width - 2 * margin) / (right - left || 1), 380 / (high - low || 1));
  const shift = (width - scale * (right - left)) / 2;
  return [points.map(([x, y]) => [shift + scale * (x - left), 28 + scale * (high - y)]), 46 + scale * (high - low)];
}

export function fleetFigure(card, figure) {
  const links = d3.range(0, figure.links.length, 3).map((at) => ({ from: figure.links[at], to: figure.links[at + 1] }));
  const points = layOut(figure, links);
  const nameOf = (member) => figure.labels?.[member] ?? figure.names[member];
  let frame = 0;
  let paint = () => {};
  const numbers = d3.range(1, figure.epochs.length + 1);
  const show = (next) => {
    frame = next;
    paint();
  };
  const player = addPlayer(card, { rounds: numbers, noun: "Epoch" }, show);
  const holder = card.append("div").attr("class", "drawing");
  player.go(0);
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    const [places, bottom] = fitMembers(points, width, 50);
    const segment = (from, to) => `M${point(places[from])}L${point(places[to])}`;
    addStroke(svg, colours.link, 1).attr("d", links.map(({ from, to }) => segment(from, to)).join(""));
    const tree = addStroke(svg, colours.ink, places.length > 200 ? 1.4 : 2.6);
    const dots = svg.append("g").selectAll("circle").data(places).join("circle");
    const radius = Math.max(2.5, Math.min(9, 90 / Math.sqrt(places.length)));
    dots
      .attr("cx", ([x]) => x)
      .attr("cy", ([, y]) => y)
      .attr("r", radius)
      .attr("stroke-width", radius / 3)
      .append("title");
    if (places.length <= figure.mostLabels) {
      const names = svg.append("g").attr("stroke", "#fff").attr("stroke-width", 3).attr("paint-order", "stroke");
      places.forEach(([x, y], member) => addText(names, shortened(nameOf(member)), x, y - radius - 5, "middle"));
    }
    const legend = svg.append("g").attr("width", width);
    paint = () => {
      const epoch = figure.epochs[frame];
      const looks = places.map((_, member) => memberLook(epoch, member));
      const joined = (parent, member) => (parent >= 0 && epoch.parents[parent] >= 0 ? segment(member, parent) : "");
      tree.attr("d", epoch.parents.map(joined).join(""));
      dots.attr("fill", (_, member) => looks[member].fill).attr("stroke", (_, member) => looks[member].stroke);
      dots.select("title").text((_, member) => `${nameOf(member)}: ${looks[member].state}`);
      const entries = epoch.results
        .slice(0, partColours.length)
        .map((text, part) => [text, keys.dot(partColours[part], "#fff")]);
      entries.push(["Root", keys.dot("#fff", colours.ink)], ["Not running", keys.dot("#fff", colours.link)]);
      if (looks.some((look) => look.fill === colours.vermilion)) {
        entries.push(["In no result", keys.dot(colours.vermilion, "#fff")]);
      }
      legend.selectChildren().remove();
      setHeight(svg, addLegend(legend, entries, bottom));
    };
    paint();
  };
}
