/** A no-fit polygon's grid of depths, whose cells are filled in on first use. */
import { Boundary, INSIDE } from "./depth";
import { EdgeBlock, NoFit, TOP_LEVEL } from "./no-fit";
import { MAX_BOUNDARY } from "./trace";
import * as tuning from "./tuning";

/** The polygon whose grid is being read, with fewer edges. It has no lines and no grid. */
const rough = changetype<NoFit>(heap.alloc(offsetof<NoFit>() + (MAX_BOUNDARY / 4) * offsetof<EdgeBlock>()));

export class DepthGrid {
  /** Readies the polygon for `levelAt`: edges in a row that are nearly straight, as those of an arc, become one. */
  static open(noFit: NoFit): void {
    // A path strays from its chord by at most half the root of the difference of their squares.
    const band = (tuning.mapRoughness * 2) / noFit.cellsPerUnit;
    rough.setEdgeCount(noFit.edgeCount);
    let count = 0;
    for (let next = 0; next < noFit.edgeCount; count++) {
      const first = noFit.edge(next);
      let last = first;
      let path = first.length;
      for (next++; next < noFit.edgeCount; next++) {
        const edge = noFit.edge(next);
        const chordX = edge.x + edge.dx - first.x;
        const chordY = edge.endY - first.y;
        const isJoined = edge.y == last.endY && abs(edge.x - last.x - last.dx) <= noFit.blur;
        path += edge.length;
        if (!isJoined || path * path - chordX * chordX - chordY * chordY > band * band) break;
        last = edge;
      }
      rough.edge(count).span(first.x, first.y, last.x + last.dx, last.endY);
    }
    rough.setEdgeCount(count);
  }

  /** The level of depth, 0 to 15, at the grid point nearest to a point given in the grid's cells. */
  @inline static levelAt(noFit: NoFit, x: f32, y: f32): i32 {
    const column = <i32>nearest(x) - noFit.firstColumn;
    const row = <i32>nearest(y) - noFit.firstRow;
    if (i32(<u32>column >= <u32>noFit.columns) | i32(<u32>row >= <u32>noFit.rows)) return 0;
    const cell = <i32>load<u8>(noFit.grid + row * noFit.columns + column);
    return (cell ? cell : fillCell(noFit, column, row)) - 1;
  }
}

function fillCell(noFit: NoFit, column: i32, row: i32): i32 {
  const x = <f32>(noFit.firstColumn + column) / noFit.cellsPerUnit;
  const y = <f32>(noFit.firstRow + row) / noFit.cellsPerUnit;
  const found = Boundary.scan(rough, x, y);
  const depth = sqrt(reinterpret<f32>(found & ~INSIDE));
  const level = found & INSIDE ? <i32>min<f32>(sqrt(depth / noFit.depthUnit) + 0.5, TOP_LEVEL) : 0;
  store<u8>(noFit.grid + row * noFit.columns + column, level + 1);
  return level + 1;
}
