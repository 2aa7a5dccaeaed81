export { isDrawing } from "./recognise";
export { readDrawing } from "./read-drawing";
