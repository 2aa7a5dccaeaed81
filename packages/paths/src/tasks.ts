/** What there is to cut on a layout, and what must come before what. */
import { boxAt, BoxIndex, mapPoint, ringOf, sizeOf, type Point } from "@lamiera/geometry";
import {
  isSheet,
  partsById,
  sheetShape,
  stocksById,
  type LaserJob,
  type LaserPart,
  type Layout,
} from "@lamiera/model";
import { backwards, boxOfAll, mapEdge, type Edge } from "./curves/edge";
import { EdgeSet } from "./curves/edge-set";
import { entriesOf, type Entry } from "./leads";
import { partPaths, type Contour, type PartPaths } from "./part";
import { bodyInPlace, remnantCuts, ringsOf } from "./remnants";
import type { Stage, Stop } from "./route/tour";
import { settingsOf, SLOW_HOLE_SHARE, type Settings } from "./settings";
import { bodyOf, mapBox, Surroundings, type Body } from "./surroundings";
import type { Concession, Omission, StrokeKind } from "./types";

/** One way to run a task. */
export interface Run {
  leadIn?: Edge;
  edges: Edge[];
  leadOut?: Edge;
  jointed: boolean;
  concessions: Concession[];
}

/** One stroke, whose entry is still to choose. */
export interface Task extends Stop {
  kind: StrokeKind;
  part?: string;
  feedShare: number;
  /** The copy that is loose after it. */
  frees?: Body;
  runFrom(entry: number): Run;
}

/** In mm, on the layout. */
export interface Work {
  tasks: Task[];
  omissions: Omission[];
}

interface Copy extends Body {
  paths: PartPaths;
  /** The copies in its holes. */
  guests: Copy[];
}

/** Plans the layouts of one metal. What depends on a part alone is worked out once. */
export class TaskPlanner {
  readonly settings: Settings;
  private readonly parts: ReadonlyMap<string, LaserPart>;
  private readonly prepared = new Map<string, PartPaths>();
  private readonly emptyHoles = new Map<Contour, Entry[]>();
  private readonly regions = new Map<Contour, EdgeSet>();

  constructor(private readonly job: LaserJob) {
    this.settings = settingsOf(job);
    this.parts = partsById(job);
  }

  workOf(layout: Layout): Work {
    const { scale, halfKerf } = this.settings;
    const found = stocksById(this.job).get(layout.stock);
    const sheet =
      found && isSheet(found) ? found : { id: "", width: layout.width, height: layout.height, defects: [] };
    const stock = new EdgeSet(ringsOf(sheetShape(sheet), scale).flat());
    const defects = sheet.defects
      .flatMap((defect) => ringsOf({ outline: ringOf(defect) }, scale))
      .filter((ring) => ring.length > 1);
    const remnants = (layout.remnants ?? []).map((remnant) => ringsOf(remnant, scale));
    const copies = layout.placements.map((placement): Copy => {
      const paths = this.pathsOf(placement.part, placement.mirrored ?? false);
      const box = paths.contours.find(({ kind }) => kind === "outline")?.box ?? boxOfAll(paths.metal.edges);
      return { ...bodyOf(paths.metal, box, paths.matrixAt(placement)), paths, guests: [] };
    });
    const clamps = defects.map((ring) => bodyInPlace([ring]));
    const around = new Surroundings([...copies, ...clamps, ...remnants.map(bodyInPlace)], stock);
    const fixedEdges = new EdgeSet([stock.edges, ...defects, ...remnants.flat()].flat());
    const occupied = this.lodgeGuests(copies);

    const tasks: Task[] = [];
    const reach = Math.max(this.settings.leadIn, this.settings.leadOut) + this.settings.pierceRadius;
    /** Adds a copy's tasks after a stage, and gives its last. */
    const add = (copy: Copy, earlier: Stage[]): Stage[] => {
      const { paths } = copy;
      const staged = (list: Omit<Task, "stage">[], before: Stage[]): Stage[] => {
        if (list.length === 0) return before;
        const stage: Stage = { next: [] };
        for (const other of before) other.next.push(stage);
        for (const task of list) tasks.push({ ...task, part: paths.id, stage });
        return [stage];
      };
      const strokes = (kind: StrokeKind, list: Edge[][]): Omit<Task, "stage">[] =>
        list.map((edges) => this.openTask(kind, edges, copy, around));
      const closed = (kind: Contour["kind"]): Omit<Task, "stage">[] =>
        paths.contours
          .filter((contour) => contour.kind === kind)
          .map((contour) => {
            const isAlone =
              kind === "hole" &&
              !occupied.get(copy)?.has(contour) &&
              fixedEdges.near(mapBox(copy.matrix, contour.box), reach).length === 0;
            return this.contourTask(contour, copy, isAlone ? undefined : around);
          });
      const opened = staged(strokes("open", paths.open), staged(strokes("mark", paths.marks), earlier));
      const emptied = copy.guests.length > 0 ? copy.guests.flatMap((guest) => add(guest, opened)) : opened;
      return staged(closed("outline"), staged(closed("hole"), emptied));
    };
    const lodged = new Set(copies.flatMap(({ guests }) => guests));
    const outlines = copies.flatMap((copy) => (lodged.has(copy) ? [] : add(copy, [])));

    const { cuts, omissions } = remnantCuts(remnants, stock, defects, halfKerf);
    const [last, onStock]: [Stage, Body] = [{ next: [] }, bodyInPlace([[...stock.edges]])];
    const spared = new Surroundings(cuts.length > 0 ? [...copies, ...clamps] : []);
    for (const edges of cuts)
      tasks.push({ ...this.openTask("remnant", edges, onStock, spared), stage: last });
    for (const stage of cuts.length > 0 ? outlines : []) stage.next.push(last);
    return { tasks, omissions: [...copies.flatMap((copy) => this.omissionsOf(copy, stock)), ...omissions] };
  }

  private pathsOf(id: string, mirrored: boolean): PartPaths {
    const key = `${Number(mirrored)}${id}`;
    const paths =
      this.prepared.get(key) ?? partPaths(this.parts.get(id) as LaserPart, mirrored, this.settings);
    this.prepared.set(key, paths);
    return paths;
  }

  /** Tells each copy of those in its holes, and gives the holes that hold any. */
  private lodgeGuests(copies: Copy[]): Map<Copy, Set<Contour>> {
    const holes = copies.flatMap((host) =>
      host.paths.contours.filter(({ kind }) => kind === "hole").map((contour) => ({ host, contour })),
    );
    const index = new BoxIndex(holes.map(({ host, contour }) => mapBox(host.matrix, contour.box)));
    const occupied = new Map<Copy, Set<Contour>>();
    for (const copy of copies) {
      const point = mapPoint(copy.matrix, copy.paths.innerPoint);
      const [innermost] = index
        .meeting(boxAt(point))
        .map((i) => holes[i])
        .filter(
          ({ host, contour }) =>
            host !== copy && this.regionOf(contour).contains(mapPoint(host.inverse, point)),
        )
        .sort((a, b) => sizeOf(a.contour.box) - sizeOf(b.contour.box));
      if (!innermost) continue;
      innermost.host.guests.push(copy);
      occupied.set(
        innermost.host,
        (occupied.get(innermost.host) ?? new Set<Contour>()).add(innermost.contour),
      );
    }
    return occupied;
  }

  private regionOf(contour: Contour): EdgeSet {
    const region = this.regions.get(contour) ?? new EdgeSet(contour.loop.edges);
    this.regions.set(contour, region);
    return region;
  }

  /** Without `around`, it is a hole with nothing in it, whose entries all copies share. */
  private contourTask(contour: Contour, copy: Copy, around?: Surroundings): Omit<Task, "stage"> {
    const { settings } = this;
    const { kind, loop, box } = contour;
    let entries = around ? undefined : this.emptyHoles.get(contour);
    if (!entries) {
      const jointed = kind === "outline" && copy.paths.mayTip && settings.microJoint > 0;
      entries = entriesOf(contour, jointed, copy, around ?? new Surroundings([copy]), settings);
      if (!around) this.emptyHoles.set(contour, entries);
    }
    const placed = (edge: Edge): Edge => mapEdge(copy.matrix, edge);
    const jointed = entries[0].length < loop.length;
    // The offset is a hair over half the kerf, so a hole of just the limit would seem to be under it.
    const isSlow = kind === "hole" && sizeOf(box) + 2 * settings.halfKerf < settings.slowHoles - 0.01;
    return {
      kind,
      feedShare: isSlow ? SLOW_HOLE_SHARE : 1,
      frees: kind === "outline" && !jointed ? copy : undefined,
      reversible: false,
      entries: entries.map(({ pierce, exit }) => ({
        pierce: mapPoint(copy.matrix, pierce),
        exit: mapPoint(copy.matrix, exit),
      })),
      runFrom: (entry) => {
        const { position, length, leadIn, leadOut, concessions } = entries[entry];
        const edges = loop.stretch(position, length).map(placed);
        return {
          leadIn: leadIn && placed(leadIn),
          edges,
          leadOut: leadOut && placed(leadOut),
          jointed,
          concessions,
        };
      },
    };
  }

  /** It runs either way, unless only one of its ends leaves a pierce room from the bodies `around`. */
  private openTask(kind: StrokeKind, path: Edge[], frame: Body, around: Surroundings): Omit<Task, "stage"> {
    const radius = kind === "mark" ? 0 : this.settings.pierceRadius;
    const both = [path, backwards(path)].map((edges) => ({
      edges,
      room: around.roomFromOthers(frame, edges[0].from, radius),
    }));
    const ways = both.filter(({ room }) => room > Math.max(both[0].room, both[1].room) - 0.01);
    const placed = (point: Point): Point => mapPoint(frame.matrix, point);
    return {
      kind,
      feedShare: 1,
      reversible: ways.length === 2,
      entries: ways.map(({ edges }) => ({
        pierce: placed(edges[0].from),
        exit: placed(edges[edges.length - 1].to),
      })),
      runFrom: (entry) => {
        const { edges, room } = ways[entry];
        const concessions: Concession[] = room < radius - 0.01 ? [{ kind: "pierce", length: room }] : [];
        return { edges: edges.map((edge) => mapEdge(frame.matrix, edge)), jointed: false, concessions };
      },
    };
  }

  private omissionsOf({ paths, matrix, box }: Copy, stock: EdgeSet): Omission[] {
    const { halfKerf } = this.settings;
    const omissions = paths.omissions.map((omission) => ({ ...omission, at: mapPoint(matrix, omission.at) }));
    if (halfKerf === 0 || stock.near(box, halfKerf).length === 0) return omissions;
    const edges = paths.contours.flatMap(({ loop }) => loop.edges.map((edge) => mapEdge(matrix, edge)));
    const over = edges.find((edge) => stock.nears(edge, halfKerf - 0.005));
    return over ? [...omissions, { kind: "off-stock", part: paths.id, at: over.from }] : omissions;
  }
}
