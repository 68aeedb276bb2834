// Places agents: at their coordinates, or else so that distances on the page follow distances in hops.

const mostTerms = 600000;
const sweeps = 24;

function hopsFrom(source, neighbours) {
  const hops = new Int32Array(neighbours.length).fill(-1);
  const queue = [source];
  hops[source] = 0;
  for (const agent of queue) {
    for (const next of neighbours[agent]) {
      if (hops[next] < 0) {
        hops[next] = hops[agent] + 1;
        queue.push(next);
      }
    }
  }
  const beyond = hops[queue.at(-1)] + 2;
  return hops.map((count) => (count < 0 ? beyond : count));
}

/** Turns the points so that they spread most from left to right, or if they spread evenly, to level one link. */
function levelled(points, [from, to]) {
  const [meanX, meanY] = [0, 1].map((axis) => d3.mean(points, (at) => at[axis]));
  const centred = points.map(([x, y]) => [x - meanX, y - meanY]);
  const skew = d3.sum(centred, ([x, y]) => 2 * x * y);
  const stretch = d3.sum(centred, ([x, y]) => x * x - y * y);
  const even = Math.hypot(skew, stretch) < 0.1 * d3.sum(centred, ([x, y]) => x * x + y * y);
  const angle = even
    ? Math.atan2(points[to][1] - points[from][1], points[to][0] - points[from][0])
    : Math.atan2(skew, stretch) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return centred.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/** Agents with much the same neighbours end on one spot, where one would hide the other's value. */
function parted(points) {
  const span = d3.max([0, 1], (axis) => d3.max(points, (at) => at[axis]) - d3.min(points, (at) => at[axis]));
  const gap = 0.55 * Math.min(1, span / Math.sqrt(points.length));
  const discs = points.map(([x, y]) => ({ x, y }));
  d3.forceSimulation(discs)
    .stop()
    .velocityDecay(0.8)
    .force("apart", d3.forceCollide(gap / 2))
    .tick(10 * sweeps);
  return discs.map(({ x, y }) => [x, y]);
}

/** Stress by gradient descent (Zheng, Pawar and Goodman, 2018), against a sample of pivots in a large network. */
function byStress(neighbours) {
  const size = neighbours.length;
  const random = d3.randomLcg(0.5);
  const shuffled = d3.shuffler(random);
  const agents = shuffled(d3.range(size));
  const pivots = agents
    .slice(0, Math.ceil(mostTerms / size))
    .map((agent) => ({ agent, hops: hopsFrom(agent, neighbours) }));
  const widest = Math.max(
    2,
    d3.max(pivots, (pivot) => d3.max(pivot.hops)),
  );
  const [x, y] = [0, 1].map(() => Float64Array.from(agents, () => random() * widest));
  const pull = (agent, other, hops, rate) => {
    const dx = x[agent] - x[other];
    const dy = y[agent] - y[other];
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const share = (Math.min(1, rate / (hops * hops)) * (length - hops)) / length / 2;
    x[agent] -= share * dx;
    y[agent] -= share * dy;
  };
  const count = size < 100 ? 10 * sweeps : sweeps;
  for (let sweep = 0; sweep < count; sweep++) {
    const rate = widest ** 2 * (0.05 / widest ** 2) ** (sweep / (count - 1));
    for (const { agent: pivot, hops } of shuffled(pivots)) {
      for (let agent = 0; agent < size; agent++) {
        if (agent !== pivot) {
          pull(agent, pivot, hops[agent], rate);
        }
      }
    }
    for (const agent of shuffled(agents)) {
      neighbours[agent].forEach((other) => pull(agent, other, 1, 4 * rate));
    }
  }
  const points = Array.from(x, (across, agent) => [across, y[agent]]);
  return levelled(size < 100 ? parted(points) : points, [0, neighbours[0][0] ?? 0]);
}

/** Agents without coordinates settle amid their neighbours, a little aside so that leaves stay visible. */
function completed(known, neighbours) {
  const given = known.filter(Boolean);
  const middle = [0, 1].map((axis) => d3.mean(given, (at) => at[axis]));
  const aside =
    Math.hypot(...[0, 1].map((axis) => d3.deviation(given, (at) => at[axis]) ?? 1)) / Math.sqrt(known.length) / 2;
  const points = known.map((at) => at ?? middle);
  const loose = d3.range(known.length).filter((agent) => !known[agent] && neighbours[agent].length > 0);
  for (let sweep = 0; sweep < 4 * sweeps; sweep++) {
    for (const agent of loose) {
      points[agent] = [0, 1].map((axis) => d3.mean(neighbours[agent], (other) => points[other][axis]));
    }
  }
  return points.map(([x, y], agent) => known[agent] ?? [x + aside * Math.cos(agent), y + aside * Math.sin(agent)]);
}

/** A point for each agent, with y growing upward. */
export function layOut(figure, links) {
  const neighbours = figure.names.map(() => []);
  for (const { from, to } of links) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  if (!figure.x) {
    return byStress(neighbours);
  }
  return completed(
    figure.x.map((x, agent) => (x === null ? null : [x, figure.y[agent]])),
    neighbours,
  );
}
