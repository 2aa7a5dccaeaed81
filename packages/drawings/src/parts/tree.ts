import { boxHolds, BoxIndex, startOf } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import type { Loop } from "../contours/loop";
import { relationOf } from "../contours/relation";
import type { Allowance } from "../sketch/limits";
import { TOLERANCES } from "../sketch/tolerances";

/** A loop among the loops that it lies in, holds and meets. */
export interface Branch {
  loop: Loop;
  parent: Branch | undefined;
  children: Branch[];
  /** Larger loops that it crosses, or lies side by side with. */
  contacts: { other: Branch; kind: "crosses" | "abuts"; at: Point }[];
  role: "outline" | "hole" | "bends";
}

/** From the largest loop down, each one's parent is the smallest that holds it. Loops drawn twice go to `doubles`. */
export function treeOf(loops: Loop[], doubles: Point[], allowance: Allowance): Branch[] {
  const sorted = loops.toSorted((a, b) => b.area - a.area);
  const index = new BoxIndex(
    sorted.map(({ box }) => box),
    allowance.comparisons,
  );
  const branches = new Map<number, Branch>();
  sorted.forEach((loop, position) => {
    const larger = index.meeting(loop.box, TOLERANCES.gap).filter((other) => branches.has(other));
    const branch: Branch = { loop, parent: undefined, children: [], contacts: [], role: "outline" };
    for (const other of larger.sort((a, b) => b - a).map((i) => branches.get(i) as Branch)) {
      const relation = relationOf(loop, other.loop);
      if (relation.kind === "twin" && boxHolds(loop.box, other.loop.box, 2 * loop.tolerance))
        return void doubles.push(loop.start);
      if ("at" in relation) branch.contacts.push({ other, ...relation });
      if (relation.kind !== "inside") continue;
      branch.parent = other;
      break;
    }
    branch.parent?.children.push(branch);
    branches.set(position, branch);
  });
  return [...branches.values()];
}

/** Outlines and holes alternate from the outside in. The branches come largest first. */
export function assignRoles(branches: Branch[]): void {
  for (const branch of branches) {
    if (branch.parent?.role === "bends") branch.parent = branch.parent.parent;
    const { parent, loop } = branch;
    branch.role = parent?.role !== "outline" ? "outline" : seversPart(loop, parent.loop) ? "bends" : "hole";
    branch.children = [];
    parent?.children.push(branch);
  }
}

/** Straight lines that meet the outline twice or more would cut the part in pieces. The bends of a box lie so. */
function seversPart({ segments }: Loop, { region }: Loop): boolean {
  if (segments.some(({ kind }) => kind !== "line")) return false;
  return segments.filter((line) => region.isOn(startOf(line), TOLERANCES.snap)).length > 1;
}
