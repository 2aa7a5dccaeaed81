import { BoxTree, Hits } from "./box-tree";
import { Poles } from "./poles";
import { Segment } from "./segment";

/** A polygon with holes and its inner stand-ins, in coordinates whose origin is the middle of its box. */
export class Shape {
  /** The outline's edges, then the holes'. */
  edges: Segment[] = [];
  edgeTree: BoxTree;
  poles: Poles;
  /** Segments inside the long, narrow parts that the poles miss. */
  piers: Segment[] = [];

  /** `centreX`, `centreY` is the middle of the box in the caller's coordinates. */
  constructor(
    public centreX: f64,
    public centreY: f64,
    public outlineEdges: i32,
    edges: i32,
    poles: i32,
  ) {
    this.edgeTree = new BoxTree(edges);
    this.poles = new Poles(poles);
  }

  addEdge(edge: Segment): void {
    const index = this.edges.push(edge) - 1;
    this.edgeTree.set(
      index,
      min(edge.x0, edge.x1),
      min(edge.y0, edge.y1),
      max(edge.x0, edge.x1),
      max(edge.y0, edge.y1),
    );
  }

  /** Finds the edges that may come within `reach` of a segment. */
  @inline findEdgesNear(segment: Segment, reach: f64, hits: Hits): void {
    const start = f64x2(segment.x0, segment.y0);
    const end = f64x2(segment.x1, segment.y1);
    const low = f64x2.sub(f64x2.pmin(start, end), f64x2.splat(reach));
    const high = f64x2.add(f64x2.pmax(start, end), f64x2.splat(reach));
    this.edgeTree.search(
      f64x2.extract_lane(low, 0),
      f64x2.extract_lane(low, 1),
      f64x2.extract_lane(high, 0),
      f64x2.extract_lane(high, 1),
      hits,
    );
  }

  /** By the even-odd rule on a ray to the right, so a point in a hole is outside. */
  contains(x: f64, y: f64, hits: Hits): bool {
    this.edgeTree.search(x, y, Infinity, y, hits);
    let inside = false;
    for (let i = 0; i < hits.count; i++) {
      const edge = this.edges[hits.item(i)];
      const rises = edge.y1 > y;
      if (edge.y0 > y != rises && edge.sideOf(x, y) > 0 == rises) inside = !inside;
    }
    return inside;
  }
}
