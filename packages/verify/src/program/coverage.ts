/** Every edge that the beam can reach is cut, and once. Stations stand where the beam's centre must pass. */
import { TIPPING_SIDE } from "@lamiera/model";
import type { XY } from "../laser/edges";
import { boxOfPoints } from "../laser/region";
import { along, apart, beside, boxAt, distanceTo, lengthOf, nearestOn, normalAt, type Curve } from "./curve";
import { Curves } from "./curves";
import type { Figure, Lying } from "./figure";
import type { Pass } from "./passes";
import type { Sheet } from "./sheet";

interface Station {
  at: XY;
  normal: XY;
}

/** In mm. Each curve has a station, and a long one several, but the chords of a spline share them. */
const PITCH = { least: 0.25, most: 20 };
/** In mm. No edge of a twist that the reader of drawings lets through is longer. */
const TWIST = 1;
/** A micro-joint and its kerf may take this many times their length of the path, round a corner. */
const JOINT_STRETCH = 3;
/** The share of a micro-joint that must be left between the kerfs at its two ends. */
const LEAST_JOINT = 0.5;
/** An outline this many micro-joints long has room for one. */
const JOINT_ROOM = 5;

export class Coverage {
  private readonly stations = new Map<Figure, Record<"edges" | "open" | "marks", Station[]>>();

  constructor(private readonly sheet: Sheet) {}

  checkCopy(copy: Lying, passes: Pass[]): void {
    const { sheet } = this;
    const { edges, open, marks } = this.stationsOf(copy.figure);
    const contours = passes.filter(({ kind }) => kind === "hole" || kind === "outline");
    const joints = contours.map((pass) => this.jointOf(pass)).filter((end) => end !== undefined);
    const isInJoint = ({ at }: Station): boolean =>
      joints.some((end) => apart(at, end) <= JOINT_STRETCH * this.jointSpan());
    this.check(copy, "an edge", edges, contours, isInJoint);
    const ofKind = (kind: Pass["kind"]): Pass[] => passes.filter((pass) => pass.kind === kind);
    this.check(copy, "an open cut", open, ofKind("open"));
    if (sheet.cutting.marks) this.check(copy, "a mark", marks, ofKind("mark"));
    else
      for (const { burn } of ofKind("mark"))
        sheet.blame("stray", `line ${burn.line} marks, with marks turned off`, burn.pierce, copy);
  }

  /** Its edges need no cut where the beam would be off the stock, or in a defect or another remnant. */
  checkRemnant(remnant: Lying, passes: Pass[]): void {
    const { sheet } = this;
    const margin = 3 * sheet.tolerance;
    const isExcused = ({ at }: Station): boolean =>
      !sheet.stock.contains(at) ||
      sheet.stock.nearest(at, margin) !== undefined ||
      [...sheet.defects, ...sheet.remnants].some(
        ({ figure }) =>
          figure !== remnant.figure &&
          (figure.boundary.contains(at) || figure.boundary.nearest(at, sheet.halfKerf + margin)),
      );
    this.check(remnant, "an edge", this.stationsOf(remnant.figure).edges, passes, isExcused);
  }

  /** Where a contour stops short for a micro-joint, in its part's coordinates. Any other gap is a fault. */
  private jointOf({ owner, kind, ownBody, body, leadIn, isClosed, burn }: Pass): XY | undefined {
    const { sheet } = this;
    const [start, end] = [body[0].from, body[body.length - 1].to];
    const hasJoints = kind === "outline" && sheet.cutting.microJoint > 0;
    const box = boxOfPoints(hasJoints ? (owner.part?.outline ?? []) : []);
    const side = Math.min(box.right - box.left, box.top - box.bottom) * sheet.scale;
    const isHeld = hasJoints && side < TIPPING_SIDE;
    if (isClosed) {
      const length = body.reduce((sum, move) => sum + lengthOf(move), 0);
      if (isHeld && length >= JOINT_ROOM * this.jointSpan())
        sheet.blame("joint", `${owner.name} has no micro-joint`, end, owner);
      return undefined;
    }
    if (isHeld && apart(start, end) <= JOINT_STRETCH * this.jointSpan()) {
      const { kerf, microJoint } = sheet.cutting;
      const gap = leadIn ? distanceTo(leadIn, end) : apart(start, end);
      if (gap < (kerf + LEAST_JOINT * microJoint) * sheet.scale - sheet.tolerance)
        sheet.blame("joint", `the micro-joint of ${owner.name} is too short to hold it`, end, owner);
      return ownBody[ownBody.length - 1].to;
    }
    sheet.blame(
      "missed",
      `the cut from line ${burn.line} does not close its contour of ${owner.name}`,
      end,
      owner,
    );
    return undefined;
  }

  private jointSpan(): number {
    const { cutting, scale, tolerance } = this.sheet;
    return (cutting.microJoint + cutting.kerf) * scale + tolerance;
  }

  /** With `isExcused`, the stations are beside edges, none of which may be cut twice. */
  private check(
    owner: Lying,
    what: string,
    stations: Station[],
    passes: Pass[],
    isExcused?: (station: Station) => boolean,
  ): void {
    if (stations.length === 0) return;
    const { sheet } = this;
    const moves = new Curves(passes.flatMap(({ ownBody }) => ownBody));
    const runs = passes.flatMap((pass) => {
      const run = { pass, length: 0 };
      return pass.ownBody.map((move) => ({ run, start: (run.length += lengthOf(move)) - lengthOf(move) }));
    });
    let [missed, twice]: (Station | undefined)[] = [];
    for (const station of stations) {
      let first: { run: (typeof runs)[number]["run"]; position: number } | undefined;
      let isReached = false;
      for (const index of moves.indexesIn(boxAt(station.at, sheet.tolerance))) {
        const move = moves.all[index];
        const t = nearestOn(move, station.at);
        if (apart(along(move, t), station.at) > sheet.tolerance) continue;
        isReached = true;
        const { run, start } = runs[index];
        const normal = normalAt(move, t);
        // With next to no kerf, the far side of a thin web is within reach too, but runs the other way.
        if ((normal[0] * station.normal[0] + normal[1] * station.normal[1]) * owner.flip < 0.9) continue;
        const position = start + t * lengthOf(move);
        first ??= { run, position };
        const step = Math.abs(position - first.position);
        if (isExcused && (first.run !== run || Math.min(step, run.length - step) > 10 * sheet.tolerance))
          twice ??= station;
      }
      if (!isReached && !missed && !isExcused?.(station)) missed = station;
    }
    if (missed)
      sheet.blame("missed", `${what} of ${owner.name} is left out`, owner.onStock(missed.at), owner);
    if (twice) sheet.blame("twice", `${what} of ${owner.name} is cut twice`, owner.onStock(twice.at), owner);
  }

  private stationsOf(figure: Figure): Record<"edges" | "open" | "marks", Station[]> {
    const { halfKerf, tolerance } = this.sheet;
    const { boundary } = figure;
    // Where a slightly wider beam would not fit, the path may go either way.
    const wider = halfKerf + 2 * tolerance;
    const stations = this.stations.get(figure) ?? {
      edges: stationsAlong(boundary.all, halfKerf, (curve, t) => {
        const centre = beside(curve, t, wider);
        // A microscopic twist has edges that face the metal.
        return (
          !boundary.nearest(centre, wider - 1e-6) && (lengthOf(curve) > TWIST || !boundary.contains(centre))
        );
      }),
      open: stationsAlong(figure.open.all, 0, (curve) => lengthOf(curve) > 2 * tolerance),
      marks: stationsAlong(figure.marks.all, 0, (curve, t) => {
        const point = along(curve, t);
        return (
          lengthOf(curve) > 2 * tolerance &&
          boundary.contains(point) &&
          !boundary.nearest(point, 2 * tolerance)
        );
      }),
    };
    this.stations.set(figure, stations);
    return stations;
  }
}

function stationsAlong(
  curves: Curve[],
  offset: number,
  isDue: (curve: Curve, t: number) => boolean,
): Station[] {
  const stations: Station[] = [];
  let passed = Infinity;
  for (const curve of curves) {
    passed += lengthOf(curve);
    if (passed < PITCH.least) continue;
    const count = Math.max(
      Math.ceil(lengthOf(curve) / PITCH.most),
      Math.ceil(Math.abs(curve.arc?.turn ?? 0) / 2),
    );
    for (let step = 0; step < count; step++) {
      const t = (step + 0.5) / count;
      if (!isDue(curve, t)) continue;
      stations.push({ at: beside(curve, t, offset), normal: normalAt(curve, t) });
      passed = 0;
    }
  }
  return stations;
}
