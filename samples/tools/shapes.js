// A shape is a function that says whether it covers the point (x, y). Shapes combine freely, and a canvas paints them
// without smoothing, which keeps colour areas flat.

export const rectangle = (left, top, width, height) => (x, y) =>
  x >= left && x < left + width && y >= top && y < top + height;

export const ellipse =
  (centreX, centreY, radiusX, radiusY = radiusX) =>
  (x, y) =>
    ((x - centreX) / radiusX) ** 2 + ((y - centreY) / radiusY) ** 2 <= 1;

export function roundedRectangle(left, top, width, height, radius) {
  return (x, y) => {
    const outsideX = Math.max(left + radius - x, x - (left + width - radius), 0);
    const outsideY = Math.max(top + radius - y, y - (top + height - radius), 0);
    return Math.hypot(outsideX, outsideY) <= radius;
  };
}

export function polygon(...corners) {
  return (x, y) => {
    let inside = false;
    corners.forEach(([x1, y1], index) => {
      const [x2, y2] = corners[(index + 1) % corners.length];
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) inside = !inside;
    });
    return inside;
  };
}

/** A line with round ends through the given points. */
export function stroke(width, ...points) {
  return (x, y) => points.slice(1).some((end, index) => distanceToSegment(x, y, points[index], end) <= width / 2);
}

function distanceToSegment(x, y, [x1, y1], [x2, y2]) {
  const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(x - x1 - share * (x2 - x1), y - y1 - share * (y2 - y1));
}

/** The first point is straight up, turned clockwise by `turn` radians. */
export function star(centreX, centreY, points, outerRadius, innerRadius, turn = 0) {
  const corners = times(points * 2, (index) => {
    const radius = index % 2 === 0 ? outerRadius : innerRadius;
    const angle = turn + (index * Math.PI) / points;
    return [centreX + radius * Math.sin(angle), centreY - radius * Math.cos(angle)];
  });
  return polygon(...corners);
}

export const everywhere = () => true;

/** Everything under a line, given as a height or as a function of x. */
export const below = (line) => (x, y) => y >= (typeof line === 'function' ? line(x) : line);

export const above = (line) => without(everywhere, below(line));

export function union(...shapes) {
  return (x, y) => shapes.some((shape) => shape(x, y));
}

export function overlap(...shapes) {
  return (x, y) => shapes.every((shape) => shape(x, y));
}

export const without = (shape, hole) => (x, y) => shape(x, y) && !hole(x, y);

export const moved = (shape, right, down) => (x, y) => shape(x - right, y - down);

/** The shape and its mirror image about the vertical line at `axis`. */
export const mirrored = (shape, axis) => (x, y) => shape(x, y) || shape(2 * axis - x, y);

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
