/**
 * The separation engine: no-fit polygons, and the local search that runs on them. `src/separation` is its only
 * caller. Lengths are scaled so that the mean part's area is 100.
 *
 *   geometry   shapes -> operands -> convolution -> crossings -> trace -> no-fit, kept in cache
 *   its use    depth, for one position; depth-grid -> raster, for many
 *   one copy   neighbours -> local-model -> descend; cost-map -> sample
 *   a layout   arena, overlaps; separate and relax remove overlap, insert adds a copy without any
 *
 * The host gives `settings` and `tuning` by name. What lasts between calls is the shapes, the `arena`, the `cache` and
 * the random state. Every other record is scratch, which its user hands to whatever fills it in.
 * Memory is only ever claimed, never freed, and a page costs nothing until it is touched.
 */
export { poseOf, setCopy, setCounts, setRegion } from "./arena";
export { depthAt, exportNoFit, exportOperand, outputAddress, traceCount, useFineDetail } from "./export";
export { findPose, isFree } from "./insert";
export { separate } from "./separate";
export { newOutline, newRing, setBody, setShape, setShapeBounds, setShapeLinks } from "./shapes";
export { appendEdge } from "./trace";
