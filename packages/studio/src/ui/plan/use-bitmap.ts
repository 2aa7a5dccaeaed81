import { useEffect, useMemo, useState } from "preact/hooks";
import type { Frame } from "../../painter/paint";
import { painter } from "../../workers";
import { latestOnly } from "../../workers/latest-only";
import { layouts, paintFailed } from "./shown";

export interface Painted {
  bitmap: ImageBitmap;
  /** What it was painted for, which may be behind what is wanted now. */
  frame: Frame;
}

/** The newest picture of a layout. */
export function useBitmap(
  index: number,
  { camera, size, highlight, plain }: Omit<Frame, "pixelRatio">,
): Painted | undefined {
  const [painted, setPainted] = useState<Painted>();
  const schedule = useMemo(() => latestOnly(paintFailed), []);
  useEffect(() => {
    if (size.width < 1 || size.height < 1) return;
    schedule(async () => {
      const frame = { camera, size, highlight, plain, pixelRatio: devicePixelRatio };
      const bitmap = await painter.paint(index, frame);
      if (bitmap) setPainted({ bitmap, frame });
    });
  }, [layouts.value, index, camera.scale, camera.x, camera.y, size.width, size.height, highlight]);
  useEffect(() => () => painted?.bitmap.close(), [painted]);
  return painted;
}
