import type { Point } from "@lamiera/model";

export interface Size {
  width: number;
  height: number;
}

/** Maps the stock to the screen: its origin is at pixel (x, y), and its y axis points up. */
export interface Camera {
  scale: number;
  x: number;
  y: number;
}

/** The pixels that the main view leaves free around the stock. */
export const PADDING = 16;

/** Shows the whole stock, centred, with so many pixels free around it. */
export function fitted(stock: Size, screen: Size, padding: number): Camera {
  const room = (length: number): number => Math.max(1, length - 2 * padding);
  const scale = Math.min(room(screen.width) / stock.width, room(screen.height) / stock.height);
  return {
    scale,
    x: (screen.width - scale * stock.width) / 2,
    y: (screen.height + scale * stock.height) / 2,
  };
}

/** In multiples of the stock's width: the longest that is first shown whole, and how much is shown of a longer one. */
const STRETCH = { whole: 12, shown: 4 };

/** The stock to show at first. The whole of a long coil would be a hairline. */
export function firstStretch(stock: Size): Size {
  const { width, height } = stock;
  return width > STRETCH.whole * height ? { width: STRETCH.shown * height, height } : stock;
}

/** The point under `pixel` stays where it is. */
export function zoomed({ scale, x, y }: Camera, factor: number, [atX, atY]: Point): Camera {
  return { scale: scale * factor, x: atX + (x - atX) * factor, y: atY + (y - atY) * factor };
}

export function toStock({ scale, x, y }: Camera, [atX, atY]: Point): Point {
  return [(atX - x) / scale, (y - atY) / scale];
}

export function toScreen({ scale, x, y }: Camera, point: Point): Point {
  return [x + point[0] * scale, y - point[1] * scale];
}
