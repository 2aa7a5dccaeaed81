export { readAnyDrawing, readDrawing, surveyDrawing } from "./read-drawing";
export { isDrawing } from "./recognise";
export type * from "./types";
