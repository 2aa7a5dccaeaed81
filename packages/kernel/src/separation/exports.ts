type Address = number;
type Flag = boolean | number;

/** What `assembly/separation/index.ts` exports. */
export interface SeparationExports {
  memory: WebAssembly.Memory;
  outputAddress(): Address;
  traceCount(failed: Flag): number;

  newOutline(rings: number, cavity: number): Address;
  newRing(outline: Address, index: number, count: number, area: number): Address;
  setBody(
    at: number,
    coarse: Address,
    fine: Address,
    bare: Address,
    isObstacle: Flag,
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

  setCounts(regions: number, copies: number, movable: number): void;
  setRegion(at: number, left: number, bottom: number, right: number, top: number): void;
  poseOf(copy: number): Address;
  setCopy(at: number, shape: number, region: number, allowed: number, x: number, y: number): void;

  separate(patience: number, strikes: number): number;
  /** 0 if there is none. */
  findPose(shape: number, front: number, tries: number): Address;
  isFree(shape: number, x: number, y: number): Flag;
  depthAt(fixed: number, moving: number, x: number, y: number): number;
  exportNoFit(fixed: number, moving: number): number;
  exportOperand(operand: Address): number;
  appendEdge(to: Address, x: number, y: number, normalX: number, normalY: number, offset: number): void;
}
