import { matrixOfPose } from "@lamiera/geometry";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Frame } from "../../painter/paint";
import type { Picked } from "../../painter/worker";
import { useBitmap } from "./use-bitmap";

const OUTLINE = { color: "#174b7a", width: 2.5 };

interface Props extends Omit<Frame, "pixelRatio"> {
  index: number;
  outlined?: Picked;
}

/** Shows the painter's last picture, moved and stretched to the present camera until a sharp one arrives. */
export function LayoutCanvas({ index, outlined, ...wanted }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useBitmap(index, wanted);
  const { camera, size } = wanted;
  const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio));
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !painted) return;
    const { camera: old, size: oldSize } = painted.frame;
    const stretch = camera.scale / old.scale;
    context.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
    context.clearRect(0, 0, size.width, size.height);
    const [left, top] = [camera.x - stretch * old.x, camera.y - stretch * old.y];
    context.drawImage(painted.bitmap, left, top, stretch * oldSize.width, stretch * oldSize.height);
    if (!outlined) return;
    context.transform(camera.scale, 0, 0, -camera.scale, camera.x, camera.y);
    context.transform(...matrixOfPose(outlined.figurePose));
    Object.assign(context, {
      strokeStyle: OUTLINE.color,
      lineWidth: OUTLINE.width / camera.scale,
      lineJoin: "round",
    });
    context.stroke(new Path2D(outlined.figure.cut));
  }, [painted, outlined, camera.scale, camera.x, camera.y, width, height]);
  return <canvas ref={canvas} width={width} height={height} data-painted={!!painted} />;
}
