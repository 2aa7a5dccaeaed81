import { useEffect, useMemo, useState } from "preact/hooks";
import type { Frame } from "../../painter/paint";
import type { Track } from "../../painter/track";
import { latestOnly } from "../../workers/latest-only";
import { fedPainter, isDark, layouts, paintFailed } from "./shown";

export interface Wanted extends Omit<Frame, "pixelRatio" | "dark"> {
  sheet: number;
  /** That `cutSteps` counts the steps of. */
  track?: Track;
}

export interface Painted {
  bitmap: ImageBitmap;
  /** What it was painted for, which may be behind what is wanted now. */
  wanted: Wanted;
}

let fedTrack: Track | undefined;

/** The newest picture of a layout. */
export function useBitmap(wanted: Wanted): Painted | undefined {
  const { sheet, track, ...frame } = wanted;
  const { camera, size, highlight, cutSteps } = frame;
  const [painted, setPainted] = useState<Painted>();
  const schedule = useMemo(() => latestOnly(paintFailed), []);
  const dark = isDark.value;
  useEffect(() => {
    if (size.width < 1 || size.height < 1) return;
    schedule(async () => {
      const painter = fedPainter();
      if (painter && cutSteps !== undefined && track !== fedTrack)
        painter.setTrack((fedTrack = track)).catch(paintFailed);
      const bitmap = await painter?.paint(sheet, { ...frame, dark, pixelRatio: devicePixelRatio });
      if (bitmap) setPainted({ bitmap, wanted });
    });
  }, [
    layouts.value[sheet],
    sheet,
    camera.scale,
    camera.x,
    camera.y,
    size.width,
    size.height,
    highlight,
    dark,
    track,
    cutSteps,
  ]);
  useEffect(() => () => painted?.bitmap.close(), [painted]);
  return painted;
}
