import type { DrawingOptions, PenSurvey } from "@lamiera/drawings";

/** A drawing's pens with their roles and lines. The readers of drawings are only loaded when one comes. */
export async function surveyDrawing(
  file: string,
  bytes: Uint8Array,
  options: DrawingOptions,
): Promise<PenSurvey[]> {
  return (await import("@lamiera/drawings")).surveyDrawing(file, bytes, options);
}
