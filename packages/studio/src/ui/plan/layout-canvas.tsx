import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useBitmap, type Wanted } from "./use-bitmap";

/** Draws over the picture, in the stock's coordinates. `pixel` is the length of one there. */
export type Marker = (context: CanvasRenderingContext2D, pixel: number, painted: Wanted) => void;

/**
 * Shows the painter's last picture, moved and stretched to the present camera until a sharp one arrives. What must follow
 * the pointer or the clock is drawn here, over it.
 */
export function LayoutCanvas({ markers = [], ...wanted }: Wanted & { markers?: Marker[] }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useBitmap(wanted);
  const { camera, size } = wanted;
  const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio));
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !painted) return;
    const { camera: old, size: oldSize } = painted.wanted;
    const stretch = camera.scale / old.scale;
    context.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
    context.clearRect(0, 0, size.width, size.height);
    const [left, top] = [camera.x - stretch * old.x, camera.y - stretch * old.y];
    context.drawImage(painted.bitmap, left, top, stretch * oldSize.width, stretch * oldSize.height);
    context.transform(camera.scale, 0, 0, -camera.scale, camera.x, camera.y);
    context.lineJoin = "round";
    for (const mark of markers) {
      context.save();
      mark(context, 1 / camera.scale, painted.wanted);
      context.restore();
    }
  });
  return <canvas ref={canvas} width={width} height={height} data-painted={!!painted} />;
}
