// Fits a layout to the page: as wide as the card, and low enough for a slide of 1280 by 720.

const tallest = 490;
const lowest = 380;
const mostStretch = 2;

/** How far apart the closer agents stand, which limits the size of their discs. */
function closeDistance(places) {
  const nearest = places.map((at) =>
    d3.min(places, (other) => (other === at ? undefined : Math.hypot(at[0] - other[0], at[1] - other[1]))),
  );
  return d3.quantile(nearest, 0.15) ?? Infinity;
}

/** `top` is where the drawing starts on the page. It ends within the first screen if it can. */
export function fitted(points, width, top, figure) {
  const [[left, right], [low, high]] = [0, 1].map((axis) => d3.extent(points, (at) => at[axis]));
  const few = points.length <= figure.mostLabels;
  const [across, upward] = few ? [Math.min(64, width / 10), 42] : [12, 12];
  const limit = points.length <= 6 ? 300 : Math.max(lowest, Math.min(tallest, window.innerHeight - top - 44));
  const [scaleX, scaleY] = [(width - 2 * across) / (right - left), (limit - 2 * upward) / (high - low)];
  const unit = Number.isFinite(Math.min(scaleX, scaleY)) ? Math.min(scaleX, scaleY) : 0;
  // Arrows must keep their angles to the map on which they stand.
  const rigid = points.length <= 6 || (figure.headings && figure.x) || !Number.isFinite(scaleX);
  const stretch = rigid ? 1 : Math.floor(10 * Math.min(mostStretch, scaleX / unit)) / 10;
  const height = Math.max(220, Math.round((high - low) * unit + 2 * upward));
  const places = points.map(([x, y]) => [
    width / 2 + (x - (left + right) / 2) * unit * stretch,
    height / 2 - (y - (low + high) / 2) * unit,
  ]);
  const area = ((right - left) * unit * stretch + across) * ((high - low) * unit + upward);
  const even = Math.sqrt(area / points.length);
  const radius = few ? Math.max(0.12 * even, Math.min(0.25 * even, 0.46 * closeDistance(places))) : 0.17 * even;
  return { places, height, stretch, radius };
}
