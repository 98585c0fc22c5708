import type { Region } from '../../domain/reading/reading.ts';

export type Point = readonly [x: number, y: number];
/** Top left, top right, bottom right, bottom left, as the paper is read. */
export type Quad = readonly Point[];

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

export function rectangle({ left, top, width, height }: Region): Quad {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

export function boundsOf(points: readonly Point[]): Region {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

export function sizeOf([a, b, c, d]: Quad): { width: number; height: number } {
  return { width: (distance(a, b) + distance(d, c)) / 2, height: (distance(a, d) + distance(b, c)) / 2 };
}

/** The same paper, read after it is turned anticlockwise by so many quarters. */
export const turned = (quad: Quad, quarters: number): Quad => quad.map((_, at) => quad[(at + quarters) % 4]);

/** The perspective map from the unit square to a quad: x = (a u + b v + c) / w, y = (d u + e v + f) / w, w = g u + h v + 1. */
export function perspective([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad) {
  const [sumX, sumY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2) || 1;
  const g = (sumX * (y3 - y2) - sumY * (x3 - x2)) / determinant;
  const h = (sumY * (x1 - x2) - sumX * (y1 - y2)) / determinant;
  return { a: x1 - x0 + g * x1, b: x3 - x0 + h * x3, c: x0, d: y1 - y0 + g * y1, e: y3 - y0 + h * y3, f: y0, g, h };
}

/** Where points, given as shares of a quad, lie in the quad's own coordinates. */
export function within(quad: Quad, shares: readonly Point[]): Quad {
  const { a, b, c, d, e, f, g, h } = perspective(quad);
  return shares.map(([u, v]) => [(a * u + b * v + c) / (g * u + h * v + 1), (d * u + e * v + f) / (g * u + h * v + 1)]);
}

export const partOf = (quad: Quad, region: Region): Quad => within(quad, rectangle(region));

/** The quad with a margin added on each side, in shares of its own width and height. */
export const grown = (quad: Quad, across: number, down: number): Quad =>
  partOf(quad, { left: -across, top: -down, width: 1 + 2 * across, height: 1 + 2 * down });

export interface Line {
  at: Point;
  /** A unit vector. */
  along: Point;
}

function lineThrough(a: Point, b: Point): Line {
  const length = distance(a, b) || 1;
  return { at: a, along: [(b[0] - a[0]) / length, (b[1] - a[1]) / length] };
}

/** How far a point is to the right of a line, which is inwards for the sides of a quad. */
export const offsetFrom = ({ at, along }: Line, [x, y]: Point): number =>
  along[0] * (y - at[1]) - along[1] * (x - at[0]);

export const shifted = ({ at, along }: Line, inwards: number): Line => ({
  at: [at[0] - along[1] * inwards, at[1] + along[0] * inwards],
  along,
});

export const sidesOf = (quad: Quad): Line[] => quad.map((corner, at) => lineThrough(corner, quad[(at + 1) % 4]));

export function cornersOf(sides: Line[]): Quad {
  return sides.map((side, at) => {
    const before = sides[(at + 3) % 4];
    const reach = offsetFrom(before, side.at) / (side.along[0] * before.along[1] - side.along[1] * before.along[0]);
    return [side.at[0] + side.along[0] * reach, side.at[1] + side.along[1] * reach];
  });
}

/** The line that most of the points lie near, running from the first towards the last, and how many do. */
export function fitLine(points: readonly Point[], tolerance: number): { line: Line; inliers: number } {
  let near: readonly Point[] = [];
  const step = Math.ceil(points.length / 12);
  for (let first = 0; first < points.length; first += step) {
    for (let second = first + 2 * step; second < points.length; second += step) {
      const trial = lineThrough(points[first], points[second]);
      const found = points.filter((point) => Math.abs(offsetFrom(trial, point)) <= tolerance);
      if (found.length > near.length) near = found;
    }
  }
  if (near.length < 2) return { line: { at: [0, 0], along: [1, 0] }, inliers: 0 };
  const mean = (part: readonly Point[]): Point => [
    part.reduce((sum, [x]) => sum + x, 0) / part.length,
    part.reduce((sum, [, y]) => sum + y, 0) / part.length,
  ];
  const half = near.length >> 1;
  return { line: lineThrough(mean(near.slice(0, half)), mean(near.slice(half))), inliers: near.length };
}
