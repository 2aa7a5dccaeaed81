/** Lets a list find the drawings that it names, whenever and from whichever folder they were dropped. */
import type { DrawingOptions } from "@lamiera/inputs";
import { groupBy } from "@lamiera/model";
import { fileName, isDrawing, optionsOf } from "../work/sources";
import type { Request } from "../work/types";

export interface DrawingFile {
  path: string;
  bytes: Uint8Array;
  options?: DrawingOptions;
}

const foldedName = (path: string): string => fileName(path).normalize().toLowerCase();

/** What a list may call a drawing. */
export const stemOf = (path: string): string => foldedName(path).replace(/\.(dxf|svg|dwg)$/, "");

export function drawingsOf(request: Request): DrawingFile[] {
  return [...request.files].flatMap(([path, bytes]) =>
    isDrawing(path) ? { path, bytes, options: optionsOf(request, path) } : [],
  );
}

export function isSameFile(a: DrawingFile, b: DrawingFile): boolean {
  if (a.bytes.length !== b.bytes.length || foldedName(a.path) !== foldedName(b.path)) return false;
  return a.bytes === b.bytes || a.bytes.every((byte, index) => byte === b.bytes[index]);
}

/** Whether a file that has just come is a newer copy of an earlier one. One that was picked alone has no folder. */
export function supersedes(path: string, earlier: string): boolean {
  return path === earlier || (!path.includes("/") && foldedName(path) === foldedName(earlier));
}

/**
 * The request with drawings to choose from: each under its own path, and beside the list unless its name is ambiguous.
 * An earlier group goes before a later one. A drawing that is known already is read the way it was.
 */
export function withDrawings(request: Request, ...groups: DrawingFile[][]): Request {
  const files = new Map([...request.files].filter(([path]) => !isDrawing(path)));
  const byDrawing: Record<string, DrawingOptions> = {};
  const known = groupBy(
    groups.flat().filter(({ options }) => options),
    ({ path }) => foldedName(path),
  );
  const offer = (path: string, drawing: DrawingFile): void => {
    if (files.has(path)) return;
    files.set(path, drawing.bytes);
    const options =
      drawing.options ?? known.get(foldedName(path))?.find((other) => isSameFile(other, drawing))?.options;
    if (options && Object.keys(options).length > 0) byDrawing[path] = options;
  };
  const folder = request.path.slice(0, -fileName(request.path).length);
  for (const group of groups) {
    for (const drawing of group) offer(drawing.path, drawing);
    for (const [first, ...others] of groupBy(group, ({ path }) => foldedName(path)).values())
      if (others.every((other) => isSameFile(other, first))) offer(folder + fileName(first.path), first);
  }
  return { ...request, files, options: { ...request.options, byDrawing } };
}
