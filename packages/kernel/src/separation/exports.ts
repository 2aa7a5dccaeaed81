type Address = number;
type Flag = boolean | number;

/** What `assembly/separation/index.ts` exports. */
export interface SeparationExports {
  memory: WebAssembly.Memory;
  polygonsBuilt: WebAssembly.Global;
  tracesFailed: WebAssembly.Global;

  tuningAddress(): Address;
  itemsAddress(): Address;
  outputAddress(): Address;

  seed(value: number): void;
  setInset(inset: number): void;
  reserveCache(bytes: number, mostSegments: number): void;
  reserveShapes(bodies: number, shapes: number): void;
  newOutline(rings: number, cavity: number): Address;
  newRing(outline: Address, index: number, count: number, area: number): Address;
  setBody(
    at: number,
    coarse: Address,
    fine: Address,
    bare: Address,
    defect: Flag,
    size: number,
    bulk: number,
    cell: number,
  ): void;
  setShape(at: number, body: number, angle: number, mirrored: Flag, cos: number, sin: number): void;
  setShapeBounds(at: number, left: number, bottom: number, right: number, top: number): void;
  setShapeLinks(
    at: number,
    first: number,
    choices: number,
    left: number,
    right: number,
    standIn: number,
  ): void;
  useFineDetail(fine: Flag): void;

  setCounts(regions: number, items: number, movable: number): void;
  setRegion(at: number, left: number, bottom: number, right: number, top: number): void;
  setItem(at: number, shape: number, region: number, allowed: number, x: number, y: number): void;

  separate(patience: number, strikes: number): number;
  findSpot(shape: number, front: number, tries: number): Flag;
  isFree(shape: number, x: number, y: number): Flag;
  depthAt(fixed: number, moving: number, x: number, y: number): number;
  exportNoFit(fixed: number, moving: number): number;
  exportOperand(second: Flag): number;
  appendEdge(x: number, y: number, normalX: number, normalY: number, offset: number): void;
}
