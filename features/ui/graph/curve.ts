export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** SVG path data from the side of one box to the side of another. Both are placed by their centres. */
export function curve(from: Box, to: Box, bends: { x: number; y: number }[], isDown: boolean): string {
  const start = isDown ? [from.x, from.y + from.height / 2] : [from.x + from.width / 2, from.y];
  const end = isDown ? [to.x, to.y - to.height / 2] : [to.x - to.width / 2, to.y];
  const points = [start, ...bends.map(({ x, y }) => [x, y]), end].map((point) => point.map(Math.round));
  const parts = points.map(([x = 0, y = 0], at) => {
    if (at === 0) return `M${x} ${y}`;
    const [lastX = 0, lastY = 0] = points[at - 1] ?? [];
    const [midX, midY] = [(lastX + x) / 2, (lastY + y) / 2];
    return isDown ? `C${lastX} ${midY} ${x} ${midY} ${x} ${y}` : `C${midX} ${lastY} ${midX} ${y} ${x} ${y}`;
  });
  return parts.join("");
}
