/**
 * The separation engine: no-fit polygons, and the local search that runs on them. `src/separation` is its only
 * caller. Lengths are scaled so that the mean part's area is 100.
 *
 *   geometry   shapes -> operands -> convolution -> trace -> no-fit, kept in cache; read by depth and raster
 *   one copy   near -> neighbours -> local-model -> descend; cost-map -> sample
 *   a layout   arena, overlaps; separate and relax remove overlap, insert adds a copy without any
 *
 * Memory is only ever claimed, never freed, and a page costs nothing until it is touched:
 *
 *   static data   the tuning, items and their boxes, regions, the local model, the cost map (hot, and at fixed addresses)
 *   heap          scratch for one trace      operands.ts, convolution.ts, trace.ts
 *                 the cache's hash table     cache.ts
 *                 cost and weight matrices   overlaps.ts
 *                 the polygon store          no-fit.ts, raster.ts; of a fixed size, and emptied when full
 *                 bodies, shapes, outlines   shapes.ts
 */
export { itemsAddress, setCounts, setItem, setRegion } from "./arena";
export { polygonsBuilt, reserveCache, tracesFailed } from "./cache";
export { depthAt, exportNoFit, exportOperand, outputAddress } from "./export";
export { findSpot, isFree } from "./insert";
export { setInset } from "./operands";
export { seed } from "./random";
export { separate } from "./separate";
export {
  newOutline,
  newRing,
  reserveShapes,
  setBody,
  setShape,
  setShapeBounds,
  setShapeLinks,
  useFineDetail,
} from "./shapes";
export { appendEdge } from "./trace";
export { tuningAddress } from "./tuning";
