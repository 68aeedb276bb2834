const sides = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.7, -0.7],
  [-0.7, -0.7],
  [0.7, 0.7],
  [-0.7, 0.7],
];

function overlap(a, b) {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
}

/**
 * Finds each label a free box beside its agent, facing away from the agent's links where it can.
 * A label that fits nowhere is left out.
 */
export function placeLabels(labels, radius, width, height) {
  const taken = labels.map(({ at }) => ({ x: at[0], y: at[1], width: 2 * radius, height: 2 * radius }));
  const inside = (box) =>
    Math.abs(2 * box.x - width) <= width - box.width && Math.abs(2 * box.y - height) <= height - box.height;
  return labels.flatMap((label) => {
    const crowding = ([dx, dy]) => d3.max(label.bearings, (angle) => dx * Math.cos(angle) + dy * Math.sin(angle)) ?? 0;
    const box = d3
      .sort(sides, (side) => Math.max(0.3, crowding(side)))
      .map(([dx, dy]) => ({
        ...label,
        x: label.at[0] + dx * (radius + 6) + (Math.sign(dx) * label.width) / 2,
        y: label.at[1] + dy * (radius + 6) + (Math.sign(dy) * label.height) / 2,
      }))
      .find((candidate) => inside(candidate) && !taken.some((other) => overlap(candidate, other)));
    if (!box) {
      return [];
    }
    taken.push(box);
    return [box];
  });
}
