import { middleOf } from "@lamiera/geometry";
import { groupBy, type Point } from "@lamiera/model";
import type { Contours } from "../contours";
import { LoopIndex, type Loop } from "../contours/loop";
import { isCurl, unite } from "../contours/unite";
import { endsOf } from "../sketch/points";
import { figure, listed, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import type { Branch } from "./tree";

/** Two things that are to become one contour. */
interface Link {
  ends: [Stroke, Stroke];
  at: Point;
  isHole: boolean;
}

const SAID = {
  holes: "two holes overlap, and make one opening",
  joined:
    "contours that share an edge are read as one part, with the edge as a mark. If they are parts on a common line, draw each as a closed polyline",
  apart:
    "closed contours that share an edge are read as separate parts on a common line. If they are one part, join them in the drawing",
};

/**
 * Makes one opening of holes that overlap, and one part of a body and the flanges that are drawn against it. Any other
 * crossing leaves the part in doubt, and is refused. Tells whether the contours changed.
 */
export function resolveContacts(
  branches: Branch[],
  contours: Contours,
  gap: number,
  report: Report,
): boolean {
  const links = [...linksOfLoops(branches, report), ...linksOfFlanges(branches, contours.open, gap, report)];
  const [gone, borders, inner] = [new Set<Stroke>(), [] as Loop[], [] as Stroke[][]];
  for (const group of connected(links)) {
    const [{ at, isHole }] = group;
    const members = [...new Set(group.flatMap(({ ends }) => ends))];
    const union = unite(members, isHole ? 0 : gap, report.allowance);
    if (!union?.others.every(isCurl)) continue;
    for (const member of members) gone.add(member);
    borders.push(union.border);
    if (isHole) report.warnAt(at, "overlapping holes", SAID.holes);
    else {
      inner.push(union.inner.filter((stroke) => !isCurl(stroke)));
      report.warnAt(at, "parts of several contours", SAID.joined);
    }
  }
  if (borders.length === 0) return false;
  contours.loops = [...branches.map(({ loop }) => loop).filter((loop) => !gone.has(loop)), ...borders];
  contours.open = [...contours.open.filter((stroke) => !gone.has(stroke)), ...inner.flat()];
  return true;
}

function linksOfLoops(branches: Branch[], report: Report): Link[] {
  return branches.flatMap(({ loop, role, contacts }) =>
    contacts.flatMap(({ other, kind, at }): Link | [] => {
      if (kind === "crosses" && other.role === "outline") refuseCrossing(at, loop, other.loop, report);
      if (role !== other.role || role === "bends") return [];
      const isHole = role === "hole";
      if (isHole || !loop.isDrawnWhole || !other.loop.isDrawnWhole)
        return { ends: [other.loop, loop], at, isHole };
      report.warnAt(at, "parts on a common line", SAID.apart);
      return [];
    }),
  );
}

/** Open lines that leave an outline and come back to it, on its own layer and in its own colour. */
function linksOfFlanges(branches: Branch[], open: Stroke[], gap: number, report: Report): Link[] {
  if (open.length === 0) return [];
  const outlines = branches.filter(({ role }) => role === "outline").map(({ loop }) => loop);
  const index = new LoopIndex(outlines, report.allowance);
  return open.flatMap((stroke): Link | [] => {
    const { segments, pen } = stroke;
    const [at, end] = endsOf(stroke);
    const body = index.through(at, gap).find((loop) => loop.region.isOn(end, gap));
    if (body?.pen.layer !== pen.layer || body.pen.colour !== pen.colour) return [];
    const sides = segments.map((segment) => body.region.sideOf(middleOf(segment), body.tolerance));
    const isFlange = sides.includes("outside") && !sides.includes("inside");
    // A lone line across a notch is a bend line, or closes nothing that is metal.
    return isFlange && (segments.length > 1 || segments[0].kind !== "line")
      ? { ends: [body, stroke], at, isHole: false }
      : [];
  });
}

function connected(links: Link[]): Link[][] {
  const leaders = new Map<Stroke, Stroke>();
  const leaderOf = (stroke: Stroke): Stroke => {
    let leader = stroke;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    if (leader !== stroke) leaders.set(stroke, leader);
    return leader;
  };
  for (const { ends } of links) {
    const [a, b] = ends.map(leaderOf);
    if (a !== b) leaders.set(b, a);
  }
  return [...groupBy(links, ({ ends }) => leaderOf(ends[0])).values()];
}

function refuseCrossing(at: Point, a: Loop, b: Loop, report: Report): never {
  const describe = ({ box, pen }: Loop): string =>
    `${figure(box.width)} x ${figure(box.height)} mm on layer ${listed([pen.layer])}${a.pen.colour === b.pen.colour ? "" : ` in ${listed([pen.colour ?? ""])}`}`;
  report.refuse(
    at,
    `two closed contours cross: one of ${describe(a)}, and one of ${describe(b)}`,
    "Move them apart or merge them. If one is not to be cut, name its layer or colour in --ignore-layers",
  );
}
