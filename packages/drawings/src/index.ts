export { readAnyDrawing, readDrawing } from "./read-drawing";
export { isDrawing } from "./recognise";
export type * from "./types";
