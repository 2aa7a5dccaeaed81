/** All that a copy must keep clear of on its stock: defects, the border of an offcut, and copies that are fixed. */
import {
  applyPose,
  boundsOf,
  counterClockwise,
  normalAngle,
  ringOf,
  type Point,
  type Pose,
  type Ring,
  type Shape,
} from "@lamiera/geometry";
import type { Bounds, Copy, Orientation } from "@lamiera/kernel";
import { fixedOn, isSheet, type LaserJob, type Stock } from "@lamiera/model";
import { pocketsOf, slabsOf } from "../../geometry/pockets";
import { START_TUNING } from "../start/tuning";
import { appendShape, turnKey } from "./orientations";

/** Scaled, about the middle of its bounds. A part's own outline stays `clearance` away from it. */
export interface ObstacleBody extends Shape {
  clearance: number;
}

export interface StockObstacles {
  /** The bounds of their shapes include the clearance. */
  obstacles: Copy[];
  /** Boxes that cover the obstacles, for placing without geometry. */
  blocked: Bounds[];
}

/** In the job's units. Obstacles with the same `key` share a body. */
interface Obstacle {
  key: unknown;
  shape: Shape;
  clearance: number;
  pose: Pose;
}

const AS_DRAWN: Pose = { x: 0, y: 0, rotation: 0 };

function obstaclesOn(job: LaserJob, stock: Stock): Obstacle[] {
  const fixed = (fixedOn(stock)?.placements ?? []).flatMap((pose) => {
    const part = job.parts.find(({ id }) => id === pose.part);
    return part ? [{ key: part, shape: part, clearance: job.spacing, pose }] : [];
  });
  if (!isSheet(stock)) return fixed;
  const defects = stock.defects.map(({ x, y, width, height }) => ({
    key: `${width} ${height}`,
    shape: { outline: ringOf({ x: 0, y: 0, width, height }), holes: [] },
    clearance: 0,
    pose: { x, y, rotation: 0 },
  }));
  const pockets = stock.outline ? pocketsOf(stock.outline, START_TUNING.pocketOverhang) : [];
  const border = [...pockets, ...(stock.holes ?? [])].map((outline) => ({
    key: outline,
    shape: { outline, holes: [] },
    clearance: job.edgeMargin,
    pose: AS_DRAWN,
  }));
  return [...defects, ...border, ...fixed];
}

/** Gives the obstacles of a job their bodies and shapes, which follow those of the parts. */
export class ObstacleList {
  readonly bodies: ObstacleBody[] = [];
  private readonly known = new Map<unknown, { index: number; center: Point }>();
  private readonly turned = new Map<string, { shape: number; slabs: Bounds[] }>();

  constructor(
    private readonly job: LaserJob,
    private readonly scale: number,
    private readonly shapes: Orientation[],
    private readonly firstBody: number,
  ) {}

  add(stock: Stock): StockObstacles {
    const result: StockObstacles = { obstacles: [], blocked: [] };
    for (const obstacle of obstaclesOn(this.job, stock)) {
      const { index, center } = this.bodyOf(obstacle);
      const { shape, slabs } = this.shapeOf(index, obstacle.pose);
      const [x, y] = applyPose([center], obstacle.pose)[0].map((value) => value * this.scale);
      result.obstacles.push({ shape, x, y });
      for (const { left, bottom, right, top } of slabs)
        result.blocked.push({ left: x + left, bottom: y + bottom, right: x + right, top: y + top });
    }
    return result;
  }

  private bodyOf({ key, shape, clearance }: Obstacle): { index: number; center: Point } {
    let body = this.known.get(key);
    if (!body) {
      const { scale } = this;
      const { x, y, width, height } = boundsOf(shape.outline);
      const center: Point = [x + width / 2, y + height / 2];
      const scaled = (ring: Ring): Ring =>
        ring.map(([u, v]) => [(u - center[0]) * scale, (v - center[1]) * scale]);
      this.known.set(key, (body = { index: this.bodies.length, center }));
      this.bodies.push({
        outline: counterClockwise(scaled(shape.outline)),
        holes: shape.holes.map(scaled),
        clearance: clearance * scale,
      });
    }
    return body;
  }

  private shapeOf(index: number, pose: Pose): { shape: number; slabs: Bounds[] } {
    const key = `${index} ${turnKey(pose)}`;
    let found = this.turned.get(key);
    if (!found) {
      const { outline, clearance } = this.bodies[index];
      const turn = { rotation: normalAngle(pose.rotation), mirrored: pose.mirrored ?? false };
      const ring = applyPose(outline, { x: 0, y: 0, ...turn });
      const box = boundsOf(ring);
      const grown = ({ x, y, width, height }: typeof box): Bounds => ({
        left: x - clearance,
        bottom: y - clearance,
        right: x + width + clearance,
        top: y + height + clearance,
      });
      const { width, most } = START_TUNING.slabs;
      const slabs = slabsOf(ring, Math.min(most, Math.ceil(box.width / width))).map(grown);
      this.turned.set(key, (found = { shape: this.shapes.length, slabs }));
      appendShape(this.shapes, { body: this.firstBody + index, ...turn, ...grown(box) });
    }
    return found;
  }
}
