/** A drawing as it is drawn, beside what it gives when it is read. */
import { boundsOfSegments, sampleSegment, sizeOf, type Rect, type Segment } from "@lamiera/geometry";
import { surveyDrawing, type DrawingOptions, type PenSurvey } from "@lamiera/inputs";
import type { Units } from "@lamiera/model";
import type { Source } from "../work/types";
import { readSource } from "./source";

/** The longer side of the picture, and how far its polylines may stray from the curves. */
const [SIZE, TOLERANCE] = [10_000, 1];

/** The lines of one layer, colour and line type, as SVG path data with y down. */
export type PenPicture = Omit<PenSurvey, "strokes"> & { lines: string; count: number };

export interface Preview {
  width: number;
  height: number;
  pens: PenPicture[];
  source: Omit<Source, "files">;
}

export async function preview(
  path: string,
  bytes: Uint8Array,
  own: DrawingOptions,
  units: Units,
): Promise<Preview> {
  const request = { path, files: new Map([[path, bytes]]), options: { byDrawing: { [path]: own } } };
  const { source } = await readSource(request, units);
  // The source's refusal says why a file has no picture.
  const pens = await surveyDrawing(path, bytes, own).catch((): PenSurvey[] => []);
  const segments = pens.flatMap(({ strokes }) => strokes.flat());
  if (segments.length === 0) return { width: 0, height: 0, pens: [], source };
  const bounds = boundsOfSegments(segments);
  const scale = SIZE / (sizeOf(bounds) || 1);
  return {
    ...{ width: bounds.width * scale, height: bounds.height * scale, source },
    pens: pens.map(({ strokes, ...pen }) => ({
      ...pen,
      count: strokes.length,
      lines: strokes.map((stroke) => polyline(stroke, bounds, scale)).join(""),
    })),
  };
}

function polyline(stroke: Segment[], { x, y, height }: Rect, scale: number): string {
  const points = stroke.flatMap((segment) => sampleSegment(segment, TOLERANCE / scale));
  return `M${points.map(([px, py]) => `${((px - x) * scale).toFixed(1)} ${((y + height - py) * scale).toFixed(1)}`).join(" ")}`;
}
