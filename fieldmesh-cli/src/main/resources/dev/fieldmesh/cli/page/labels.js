// Above, below and beside come first, and then the directions between them.
const directions = [12, 4, 0, 8, 14, 10, 2, 6, 13, 11, 3, 5, 15, 9, 1, 7].map((step) => [
  Math.cos((step * Math.PI) / 8),
  Math.sin((step * Math.PI) / 8),
]);
const gaps = [5, 13];

function overlap(a, b) {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
}

/** Whether a line runs through a box: no axis separates them, of the box's two and the line's normal. */
function crosses([[x1, y1], [x2, y2]], box) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  return (
    overlap({ x: (x1 + x2) / 2, y: (y1 + y2) / 2, width: Math.abs(dx), height: Math.abs(dy) }, box) &&
    Math.abs(dx * (box.y - y1) - dy * (box.x - x1)) * 2 <= Math.abs(dx) * box.height + Math.abs(dy) * box.width
  );
}

/** The boxes around an agent that just clear a circle, the nearer ones first. */
function boxesAround(label, radius) {
  const side = (way) => Math.max(-1, Math.min(1, 1.6 * way));
  return gaps.flatMap((gap) =>
    directions.map(([dx, dy]) => ({
      ...label,
      x: label.at[0] + dx * (radius + gap) + (side(dx) * label.width) / 2,
      y: label.at[1] + dy * (radius + gap) + (side(dy) * label.height) / 2,
    })),
  );
}

/**
 * Finds each label a box beside its agent that covers no agent, no other label and none of the lines. A label without
 * one is left out, unless it holds the agent's value: that goes where it crosses the fewest lines.
 */
export function placeLabels(labels, lines, radius, width, height) {
  const taken = labels.map(({ at }) => ({ x: at[0], y: at[1], width: 2 * radius, height: 2 * radius }));
  const inside = (box) =>
    Math.abs(2 * box.x - width) <= width - box.width && Math.abs(2 * box.y - height) <= height - box.height;
  return labels.flatMap((label) => {
    const reach = 2 * (radius + gaps.at(-1));
    const [x, y] = label.at;
    const around = { x, y, width: reach + 2 * label.width, height: reach + 2 * label.height };
    const near = lines.filter((line) => crosses(line, around));
    const crossings = (box) => d3.sum(near, (line) => crosses(line, box));
    const free = boxesAround(label, radius).filter((box) => inside(box) && !taken.some((other) => overlap(box, other)));
    const box = d3.least(free, crossings);
    if (!box || (label.inside && crossings(box) > 0)) {
      return [];
    }
    taken.push(box);
    return [box];
  });
}
