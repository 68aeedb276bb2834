// The transition graph: each cycle as a ring, with the trees of states that fall into it around it.
import {
  addLegend,
  addStroke,
  addText,
  arrowhead,
  colours,
  createSvg,
  keys,
  point,
  setHeight,
  textWidth,
} from "./drawing.js";

function cyclesOf(next) {
  const walker = next.map(() => -1);
  const cycles = [];
  next.forEach((_, start) => {
    let state = start;
    for (; walker[state] < 0; state = next[state]) {
      walker[state] = start;
    }
    if (walker[state] === start) {
      const cycle = [state];
      while (next[cycle.at(-1)] !== state) {
        cycle.push(next[cycle.at(-1)]);
      }
      cycles.push(cycle);
    }
  });
  return cycles;
}

/** Gives each state an angle and a radius at which it is at least one unit from the others. */
function basinOf(cycle, sources) {
  const below = (state) => (state < 0 ? cycle : (sources.get(state) ?? []).filter((source) => !cycle.includes(source)));
  const root = d3.partition().size([2 * Math.PI, 1])(d3.hierarchy(-1, below).count());
  const members = root.descendants().slice(1);
  const radii = [];
  for (const [depth, level] of d3.group(members, (member) => member.depth)) {
    const narrowest = Math.min(
      Math.PI,
      d3.min(level, (member) => member.x1 - member.x0),
    );
    const needed = 0.5 / Math.sin(narrowest / 2);
    radii[depth] = depth > 1 ? Math.max(radii[depth - 1] + 1.5, needed) : cycle.length > 1 ? 1.6 * needed : 0;
  }
  const places = members.map(({ data, depth, x0, x1 }) => [
    data,
    d3.pointRadial((x0 + x1) / 2 + (root.value < 3 ? Math.PI / 2 : 0), radii[depth]),
  ]);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => d3.extent(places, ([, at]) => at[axis]));
  return {
    places: places.map(([state, [x, y]]) => [state, [x - left + 0.8, y - top + 1.2]]),
    width: right - left + 1.6,
    height: bottom - top + 2,
  };
}

/** Sets the basins in centred rows. */
function packed(basins, width, unit) {
  const rows = [[]];
  for (const basin of basins) {
    if (rows.at(-1).length > 0 && (d3.sum(rows.at(-1), (other) => other.width) + basin.width) * unit > width) {
      rows.push([]);
    }
    rows.at(-1).push(basin);
  }
  const places = [];
  let top = 0;
  for (const row of rows) {
    let left = (width / unit - d3.sum(row, (basin) => basin.width)) / 2;
    const height = d3.max(row, (basin) => basin.height);
    for (const basin of row) {
      for (const [state, [x, y]] of basin.places) {
        places[state] = [(left + x) * unit, (top + (height - basin.height) / 2 + y) * unit];
      }
      left += basin.width;
    }
    top += height;
  }
  return { places, height: top * unit };
}

function transition(from, to, radius, bend) {
  const size = 2 + radius / 3;
  if (from === to) {
    const [start, first, second, end] = [
      [-0.5, -0.8],
      [-1.6, -3],
      [1.6, -3],
      [0.45, -0.9],
    ].map(([x, y]) => [from[0] + x * radius, from[1] + y * radius]);
    return [`M${point(start)}C${[first, second, end].map(point).join(" ")}`, arrowhead(second, end, 0, size)];
  }
  const via = [(from[0] + to[0]) / 2 + bend * (to[1] - from[1]), (from[1] + to[1]) / 2 - bend * (to[0] - from[0])];
  return [`M${point(from)}Q${point(via)} ${point(to)}`, arrowhead(via, to, radius, size)];
}

export function transitionsFigure(card, figure) {
  const holder = card.append("div").attr("class", "drawing");
  const { next, states } = figure;
  const all = d3.range(next.length);
  const cycles = cyclesOf(next);
  const sources = d3.group(all, (state) => next[state]);
  const basins = cycles.map((cycle) => basinOf(cycle, sources));
  const cycleLength = new Map(cycles.flatMap((cycle) => cycle.map((state) => [state, cycle.length])));
  const kinds = [
    ["Agreed, and stays so", colours.blue],
    ["On a cycle, but no consensus", colours.vermilion],
    ["Passing state", "#dde2e8"],
  ];
  const kindOf = (state) =>
    !cycleLength.has(state) ? 2 : next[state] === state && figure.agreed.includes(state) ? 0 : 1;
  const followed = new Set();
  for (let state = figure.start; state !== null && !followed.has(state); state = next[state]) {
    followed.add(state);
  }
  return (width) => {
    const svg = createSvg(holder, width, figure.title);
    let unit = Math.min(48, width / d3.max(basins, (basin) => basin.width));
    while (unit > 2 && packed(basins, width, unit).height > 1000) {
      unit *= 0.95;
    }
    const { places, height } = packed(basins, width, unit);
    const radius = Math.max(1.2, unit * 0.42);
    for (const [colour, chosen] of [
      ["#8893a0", false],
      [colours.ink, true],
    ]) {
      const shapes = all
        .filter((state) => followed.has(state) === chosen)
        .map((state) =>
          transition(places[state], places[next[state]], radius, cycleLength.get(state) === 2 ? 0.25 : 0),
        );
      addStroke(svg, colour, Math.min(1.2, unit / 12) * (chosen ? 2 : 1)).attr(
        "d",
        shapes.map(([line]) => line).join(""),
      );
      svg
        .append("path")
        .attr("fill", colour)
        .attr("d", shapes.map(([, head]) => head).join(""));
    }
    const nodes = svg
      .append("g")
      .attr("class", "states")
      .selectAll("g")
      .data(all)
      .join("g")
      .attr("transform", (state) => `translate(${point(places[state])})`);
    nodes.append("title").text((state) => `${states[state]} → ${states[next[state]]}`);
    nodes
      .append("circle")
      .attr("r", (state) => (cycleLength.has(state) ? Math.max(2.5, radius) : radius))
      .attr("fill", (state) => kinds[kindOf(state)][1])
      .attr("stroke", (state) => (followed.has(state) ? colours.ink : "#8893a0"))
      .attr("stroke-width", (state) => (followed.has(state) ? 2 : 0.5));
    const fontSize = Math.min(13, (12 * (2 * radius - 4)) / textWidth(states.at(-1)));
    if (fontSize >= 7) {
      addText(nodes, (state) => states[state], 0, fontSize * 0.35, "middle")
        .attr("font-size", fontSize)
        .attr("fill", (state) => (cycleLength.has(state) ? "#fff" : colours.ink));
    }
    const entries = kinds
      .filter((_, kind) => all.some((state) => kindOf(state) === kind))
      .map(([label, colour]) => [label, keys.dot(colour, null)]);
    setHeight(
      svg,
      addLegend(svg, followed.size > 0 ? [...entries, ["This run", keys.line(colours.ink, 2.4)]] : entries, height + 4),
    );
  };
}
