export interface Point {
  x: number;
  y: number;
}

/** A rectangle around its centre. `angle` is the way its text reads, in radians, with y pointing down. */
export interface Box extends Point {
  width: number;
  height: number;
  angle: number;
}

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function turned({ x, y }: Point, angle: number): Point {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

/** The point that lies so far along and across a box from its centre. */
export function pointIn(box: Box, along: number, across: number): Point {
  const { x, y } = turned({ x: along, y: across }, box.angle);
  return { x: box.x + x, y: box.y + y };
}

/** Clockwise from where the text starts, at its top. */
export function cornersOf(box: Box): Point[] {
  const along = box.width / 2;
  const across = box.height / 2;
  return [
    pointIn(box, -along, -across),
    pointIn(box, along, -across),
    pointIn(box, along, across),
    pointIn(box, -along, across),
  ];
}

export function boundsOf(points: Iterable<Point>): Bounds {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.top = Math.min(bounds.top, y);
    bounds.bottom = Math.max(bounds.bottom, y);
  }
  return bounds;
}

/** The smallest box at this angle that holds the points. */
export function boxAround(points: readonly Point[], angle = 0): Box {
  const { left, top, right, bottom } = boundsOf(points.map((point) => turned(point, -angle)));
  const centre = turned({ x: (left + right) / 2, y: (top + bottom) / 2 }, angle);
  return { ...centre, width: right - left, height: bottom - top, angle };
}

export function scaled(box: Box, by: number, origin: Point = { x: 0, y: 0 }): Box {
  const { x, y, width, height, angle } = box;
  return { x: origin.x + x * by, y: origin.y + y * by, width: width * by, height: height * by, angle };
}

export function holds(box: Box, point: Point): boolean {
  const { x, y } = turned({ x: point.x - box.x, y: point.y - box.y }, -box.angle);
  return Math.abs(x) <= box.width / 2 && Math.abs(y) <= box.height / 2;
}

/** From 0 to π. */
export const angleBetween = (a: number, b: number): number => Math.acos(Math.cos(a - b));
