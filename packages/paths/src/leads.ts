/** Where a contour may be entered, and by which leads. All is in the part's coordinates. */
import { distance, minus, moved, sizeOf, type Point } from "@lamiera/geometry";
import {
  arcAbout,
  distanceTo,
  leftOf,
  line,
  pointAt,
  sliceOf,
  turnBetween,
  turnedAbout,
  type Edge,
} from "./curves/edge";
import type { Loop } from "./curves/loops";
import { gapBetween } from "./curves/meet";
import type { Contour } from "./part";
import type { Settings } from "./settings";
import type { Body, Surroundings } from "./surroundings";
import type { Concession } from "./types";

export interface Entry {
  /** Along the loop. */
  position: number;
  /** Of the loop that is cut: all of it, but for a micro-joint. */
  length: number;
  pierce: Point;
  exit: Point;
  leadIn?: Edge;
  leadOut?: Edge;
  concessions: Concession[];
}

interface Fit extends Entry {
  /** The shares that it keeps of the pierce's room, which counts most, and of the leads. */
  merit: number;
}

/** The least turn that is a corner. At a blunter one, a straight lead would run close behind a micro-joint. */
const CORNER = { plain: Math.PI / 6 - 1e-6, jointed: Math.PI / 3 - 1e-6 };
/** Entries to choose from, and places to try where few of those fit. */
const COUNTS = { small: 4, usual: 8, most: 16, crowded: 32 };
/** A long contour gets an entry for each stretch of this length. */
const ENTRY_PITCH = 100;
/** A hole whose path is no more than this many lead-ins across is small. */
const SMALL_HOLE = 3;
const [SHORTENING, SHORTEST_LEAD] = [0.8, 0.1];
/** A lead touches the path, so this much of it is left out when its room is measured. */
const TANGENCY = 0.05;
const [SLACK, LEAST_ROOM] = [0.003, 1e-4];
const WEIGHTS: Record<Concession["kind"], number> = { pierce: 100, "lead-in": 10, "lead-out": 1 };
/** A loop that is shorter than this many micro-joints gets none. */
const LEAST_JOINTS = 4;

/** The best ways into a contour, all about as good. There is always one, if only a pierce on the path itself. */
export function entriesOf(
  contour: Contour,
  jointed: boolean,
  body: Body,
  around: Surroundings,
  settings: Settings,
): Entry[] {
  const fitter = new LeadFitter(contour, jointed, body, around, settings);
  const { loop } = contour;
  const central = fitter.isSmall ? fitter.fromCenter(spread(loop, COUNTS.usual)) : [];
  if (central.length > 0) return central;

  const count = Math.min(COUNTS.most, Math.max(COUNTS.usual, Math.round(loop.length / ENTRY_PITCH)));
  const corners = cornersOf(loop, settings.halfKerf, jointed ? CORNER.jointed : CORNER.plain);
  const fits: Fit[] = [];
  const hasEnough = (least: number): boolean =>
    fits.filter(({ concessions }) => concessions.length === 0).length >= least;
  const tryAll = (positions: number[], isCorner: boolean): void => {
    for (const position of positions) fits.push(...fitter.at(position, isCorner));
  };
  tryAll(thinned(corners, count), true);
  if (!hasEnough(3)) tryAll(spread(loop, count), false);
  if (!hasEnough(1)) {
    if (corners.length > count) tryAll(thinned(corners, COUNTS.crowded), true);
    const middles = loop.edges.map(({ length }, i) => loop.starts[i] + length / 2);
    tryAll([...spread(loop, COUNTS.crowded), ...thinned(middles, COUNTS.crowded)], false);
  }
  if (fits.length === 0) return [fitter.entry(0)];
  const best = Math.max(...fits.map(({ merit }) => merit));
  return thinned(
    fits.filter(({ merit }) => merit > best - 0.01).sort((a, b) => a.position - b.position),
    COUNTS.most,
  );
}

/** Where an edge starts after a convex corner of the part. */
function cornersOf({ edges, starts }: Loop, halfKerf: number, least: number): number[] {
  const rounds = ({ sweep, radius }: Edge): boolean => sweep < 0 && radius < halfKerf + SLACK;
  return edges.flatMap((edge, i) => {
    const before = edges[(i || edges.length) - 1];
    const turn = turnBetween(before, edge) + (rounds(before) ? before.sweep : 0);
    return turn < -least && !rounds(edge) ? starts[i] : [];
  });
}

/** Even steps round the loop. One that falls just beside a vertex moves to it, so that no move is tiny. */
function spread(loop: Loop, count: number): number[] {
  return Array.from({ length: count }, (_, step) => {
    const position = (step * loop.length) / count;
    const vertex = loop.starts[loop.indexAt(position + TANGENCY)];
    return Math.abs(vertex - position) <= TANGENCY ? vertex : position;
  });
}

function thinned<T>(list: T[], count: number): T[] {
  if (list.length <= count) return list;
  return Array.from({ length: count }, (_, i) => list[Math.floor((i * list.length) / count)]);
}

/** A quarter circle on the scrap's side, which ends (-1) or starts (1) at `point`. */
function tangentArc(point: Point, heading: Point, length: number, side: -1 | 1): Edge {
  const sweep = Math.PI / 2;
  const center = moved(point, leftOf(heading), length / sweep);
  const far = turnedAbout(center, point, side * sweep);
  return side < 0 ? arcAbout(center, far, point, sweep) : arcAbout(center, point, far, sweep);
}

/** Notes a length that is less than is wanted, and what that costs. */
function concede(fit: Fit, kind: Concession["kind"], length: number, wanted: number): void {
  if (wanted < SHORTEST_LEAD || length > wanted - SLACK) return;
  fit.concessions.push({ kind, length });
  fit.merit -= WEIGHTS[kind] * (1 - length / wanted);
}

type Nearby = ReturnType<Surroundings["edgesNear"]>;

class LeadFitter {
  readonly isSmall: boolean;
  /** From the end of the cut to its start, centre to centre: the beam's round ends take a kerf of it. */
  private readonly jointSpan: number;
  /** A pierce with less cannot rival the best so far. */
  private leastRoom = 0;

  constructor(
    private readonly contour: Contour,
    jointed: boolean,
    private readonly body: Body,
    private readonly around: Surroundings,
    private readonly settings: Settings,
  ) {
    this.isSmall = contour.kind === "hole" && sizeOf(contour.box) <= SMALL_HOLE * settings.leadIn;
    const span = settings.microJoint + 2 * settings.halfKerf;
    this.jointSpan = jointed && contour.loop.length >= LEAST_JOINTS * span ? span : 0;
  }

  /** Straight from the middle of a small hole, if that is about the best place to pierce it. */
  fromCenter(positions: number[]): Entry[] {
    const { x, y, width, height } = this.contour.box;
    const { halfKerf, pierceRadius } = this.settings;
    const center: Point = [x + width / 2, y + height / 2];
    const nearby = this.around.edgesNear(this.body, center, width + height + pierceRadius);
    const room = this.roomAt(center, nearby);
    if (room < Math.min(pierceRadius, halfKerf + 0.45 * Math.min(width, height))) return [];
    if (this.around.isInMetal(this.body, center) || !this.around.isOnStock(this.body, center)) return [];
    const concessions: Concession[] = room < pierceRadius - SLACK ? [{ kind: "pierce", length: room }] : [];
    const entries = positions
      .map((position) => ({ position, leadIn: line(center, this.contour.loop.placeAt(position).point) }))
      .filter(({ leadIn }) => this.admits(leadIn, -1, nearby))
      .map(({ position, leadIn }) => ({ ...this.entry(position, leadIn), concessions }));
    const lengthOf = ({ pierce, exit }: Entry): number => distance(pierce, exit);
    const shortest = Math.min(...entries.map(lengthOf));
    return thinned(
      entries.filter((entry) => lengthOf(entry) <= 1.2 * shortest),
      COUNTS.small,
    );
  }

  /** The best leads at one place. None if it is off the stock, far worse than another, or no place for a joint. */
  at(position: number, isCorner: boolean): Fit[] {
    const { leadIn: wantedIn, leadOut, pierceRadius } = this.settings;
    const wantedOut = this.isSmall || this.jointSpan ? 0 : leadOut;
    const { point, heading } = this.contour.loop.placeAt(position);
    if (!this.around.isOnStock(this.body, point)) return [];
    const nearby = this.around.edgesNear(
      this.body,
      point,
      Math.max(wantedIn, wantedOut) + pierceRadius + SLACK,
    );

    const [leadIn, room] = this.roomiestLead(
      point,
      (length) => this.leadTo(point, heading, length, isCorner),
      nearby,
    );
    if (room < this.leastRoom) return [];
    const entry = this.entry(position, leadIn);
    if (leadIn && this.jointSpan && distanceTo(leadIn, entry.exit) < this.jointSpan - SLACK) return [];
    this.leastRoom = Math.max(
      this.leastRoom,
      room - (WEIGHTS["lead-in"] / WEIGHTS.pierce) * pierceRadius - SLACK,
    );
    for (let length = wantedOut; length >= SHORTEST_LEAD; length *= SHORTENING) {
      const lead = tangentArc(point, this.contour.loop.placeAt(position - 1e-6).heading, length, 1);
      if (!this.admits(lead, 1, nearby)) continue;
      [entry.leadOut, entry.exit] = [lead, lead.to];
      break;
    }

    concede(entry, "pierce", room, pierceRadius);
    concede(entry, "lead-in", leadIn?.length ?? 0, wantedIn);
    concede(entry, "lead-out", entry.leadOut?.length ?? 0, wantedOut);
    return [entry];
  }

  private leadTo(point: Point, heading: Point, length: number, isCorner: boolean): Edge {
    if (isCorner) return line(moved(point, heading, -length), point);
    // A tangent arc would shave the metal behind a micro-joint to a sliver.
    if (this.jointSpan) return line(moved(point, leftOf(heading), length), point);
    return tangentArc(point, heading, length, -1);
  }

  /** The longest lead-in whose pierce has room, or else the one whose pierce has most, and that room. */
  private roomiestLead(
    point: Point,
    leadOf: (length: number) => Edge,
    nearby: Nearby,
  ): [Edge | undefined, number] {
    const { leadIn: wanted, pierceRadius } = this.settings;
    const toPierce = minus(leadOf(1).from, point);
    let best: Edge | undefined;
    let room = this.roomAt(point, nearby);
    for (let length = wanted; length >= SHORTEST_LEAD;) {
      const found = this.roomAt(moved(point, toPierce, length), nearby);
      const lacking = Math.max(room + (best ? SLACK : -SLACK), this.leastRoom) - found;
      if (lacking <= 0 && this.admits(leadOf(length), -1, nearby)) [best, room] = [leadOf(length), found];
      if (best && room > pierceRadius - SLACK) break;
      // A pierce gains no more room than it moves.
      length = Math.min(SHORTENING * length, length - lacking);
    }
    return [best, room];
  }

  entry(position: number, leadIn?: Edge): Fit {
    const { loop } = this.contour;
    const start = loop.placeAt(position).point;
    let [gap, exit] = [this.jointSpan, start];
    // Round a corner, the end of the cut is nearer to the lead-in than its way along the path.
    for (let tries = 0; gap > 0; tries++) {
      exit = loop.placeAt(position - gap).point;
      const lacking = this.jointSpan - (leadIn ? distanceTo(leadIn, exit) : distance(start, exit));
      if (lacking < SLACK || tries === 20 || gap + lacking > Math.min(3 * this.jointSpan, loop.length / 2))
        break;
      gap += lacking;
    }
    return {
      position,
      length: loop.length - gap,
      pierce: leadIn?.from ?? start,
      exit,
      leadIn,
      leadOut: undefined,
      concessions: [],
      merit: 0,
    };
  }

  /** No more than a pierce needs. The stock's border may be a kerf nearer than metal that must stay whole. */
  private roomAt(point: Point, { metal, border }: Nearby): number {
    let room = this.settings.pierceRadius;
    for (const edge of metal) room = Math.min(room, distanceTo(edge, point));
    for (const edge of border) room = Math.min(room, distanceTo(edge, point) + 2 * this.settings.halfKerf);
    return room;
  }

  /** Whether a lead that ends (-1) or starts (1) on the path stays in scrap, and on the stock. */
  private admits(lead: Edge, side: -1 | 1, { metal, border }: Nearby): boolean {
    const share = Math.min(0.5, TANGENCY / lead.length);
    const free = side < 0 ? sliceOf(lead, 0, 1 - share) : sliceOf(lead, share, 1);
    const far = side < 0 ? lead.from : lead.to;
    const least = Math.max(this.settings.halfKerf - SLACK, LEAST_ROOM);
    const middle = pointAt(free, 0.5);
    const near = metal.filter((edge) => distanceTo(edge, middle) < least + free.length / 2);
    if (near.some((edge) => distanceTo(edge, middle) < least)) return false;
    if (near.some((edge) => gapBetween(free, edge) < least)) return false;
    if (border.some((edge) => gapBetween(free, edge) < LEAST_ROOM)) return false;
    // A path that runs along a border, or along a neighbour with next to no kerf, may have either on its scrap side.
    if (border.length > 0 && !this.around.isOnStock(this.body, far)) return false;
    return least > TANGENCY || !this.around.isInMetal(this.body, far);
  }
}
