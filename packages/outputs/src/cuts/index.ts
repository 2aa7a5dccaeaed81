export { cutsCsv } from "./csv";
export { cutMarks, type CutMark } from "./marks";
export { cutSteps, type CutStep } from "./steps";
export { cutTableHead, cutTableNote, cutTableRows } from "./table";
