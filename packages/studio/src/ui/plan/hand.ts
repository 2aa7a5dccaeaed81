/** Editing by hand: the copy in hand, and the changes to the plan. */
import { batch, computed, signal } from "@preact/signals";
import {
  isSheet,
  metalJobOfLayout,
  metalJobOfPart,
  partsById,
  type Job,
  type Layout,
  type Part,
  type Placement,
  type Stock,
} from "@lamiera/model";
import { Board } from "../../edit/board";
import { BY_HAND, withCopies, withLayout, withPin, type Group } from "../../edit/layouts";
import { freeNear, lodged, reposed, type Attitude } from "../../edit/moves";
import { jobToCut } from "../../work/review";
import { run } from "../../work/run";
import { change, isStale, result, selectedKey, solvedJob, work } from "../../work/state";
import type { Work } from "../../work/types";
import { group, layouts, tab, wantedSheet } from "./shown";

export interface Held {
  /** Its place in the layout's list. */
  index: number;
  part: Part;
  placement: Placement;
}

/** A copy that is turned looks for room this far away, as a share of its longer side. */
const ROOM_TO_TURN = 0.6;

export const isEditing = computed(() => tab.value === "edit" && !run.value && !isStale.value);

/** Whether an edit of a repeated layout is of all its sheets, or of one, which then becomes a layout of its own. */
export const scope = signal<"all" | "one">("all");

/** Where the copy in hand is during a drag. */
export const carried = signal<Placement | undefined>(undefined);

const chosen = signal<{ sheet: number; index: number; part: string } | undefined>(undefined);
const parts = computed(() => solvedJob.value && partsById(solvedJob.value));

export const held = computed((): Held | undefined => {
  if (!isEditing.value || !chosen.value || !group.value?.sheets.includes(chosen.value.sheet))
    return undefined;
  const { index, part: id } = chosen.value;
  const [placement, part] = [group.value.layout.placements.at(index), parts.value?.get(id)];
  return part && placement?.part === id ? { index, part, placement } : undefined;
});

/** What the copy in hand is too close to. */
export const conflicts = computed(() =>
  held.value
    ? boardOf(shownGroup().layout, held.value.index).conflicts(carried.value ?? held.value.placement)
    : [],
);

const shownGroup = (): Group => group.value as Group;
const job = (): Job => jobToCut.value as Job;

let last: { job: Job; board: Board } | undefined;

/** @param own The job of the layout's metal, which an empty layout does not tell. */
export function boardOf(layout: Layout, lifted?: number, own = metalJobOfLayout(job(), layout).job): Board {
  if (last?.job !== own || last.board.layout.placements !== layout.placements)
    last = { job: own, board: new Board(own, layout) };
  last.board.lifted = lifted;
  return last.board;
}

export function take(index: number | undefined, sheet = shownGroup().sheet): void {
  const part = index === undefined ? undefined : layouts.value[sheet].placements.at(index)?.part;
  batch(() => {
    wantedSheet.value = sheet;
    selectedKey.value = undefined;
    chosen.value = index === undefined || part === undefined ? undefined : { sheet, index, part };
  });
}

/** Sheets that are left empty leave the plan. `goesOn` joins the change to the one before, as one step to undo. */
function commit(edited: Layout[], goesOn = false): void {
  const kept = edited.filter(({ placements }) => placements.length > 0);
  const edit = (before: Work): Work => {
    if (!before.result) return before;
    const plan = { ...before.result.plan, layouts: kept, method: BY_HAND, stats: undefined };
    return { ...before, result: { ...before.result, plan, judgement: undefined } };
  };
  if (goesOn) work.value = edit(work.value);
  else change(edit);
}

/** Changes the copies of the layout on the screen, and takes one in hand. */
function editCopies(edit: (placements: Placement[]) => Placement[], index?: number, goesOn = false): void {
  const { sheets, sheet, layout } = shownGroup();
  const edited = withCopies(job(), layout, edit(layout.placements));
  const changed = scope.value === "all" ? sheets : [sheet];
  batch(() => {
    commit(withLayout(layouts.value, changed, edited), goesOn);
    if (edited.placements.length > 0) take(index, sheet);
    else chosen.value = undefined;
  });
}

/** Puts the copy in hand where `move` says. */
export function moveHeld(move: (board: Board, held: Held) => Placement, goesOn = false): void {
  if (!held.value) return;
  const { index, placement } = held.value;
  const moved = move(boardOf(shownGroup().layout, index), held.value);
  const isSame = JSON.stringify(moved) === JSON.stringify(placement);
  if (!isSame) editCopies((placements) => placements.with(index, moved), index, goesOn);
}

/** Turns or flips it about its middle, and shifts it a little if that finds it room. */
export function reposeHeld(attitude: Attitude | undefined): void {
  if (!attitude) return;
  moveHeld((board, { placement }) => {
    const wanted = reposed(board, placement, attitude);
    const { width, height } = board.boxOf(wanted);
    return freeNear(board, wanted, ROOM_TO_TURN * Math.max(width, height)) ?? wanted;
  });
}

export function togglePin(): void {
  moveHeld((_, { placement }) => withPin(placement, !placement.pinned));
}

export function pinLayout(): void {
  editCopies((placements) => placements.map((placement) => withPin(placement, true)), held.value?.index);
}

export function unpinAll(): void {
  const freed = new Map(
    [...new Set(layouts.value)].map((layout) => [
      layout,
      { ...layout, placements: layout.placements.map((placement) => withPin(placement, false)) },
    ]),
  );
  commit(layouts.value.map((layout) => freed.get(layout) ?? layout));
}

/** It is listed as not placed, until it is put back or nested again. */
export function takeOff(): void {
  const index = held.value?.index;
  if (index !== undefined) editCopies((placements) => placements.toSpliced(index, 1));
}

/** Whether the part may go on the layout. */
export function isOfMetal(part: string, layout: Layout): boolean {
  return metalJobOfPart(job(), part) === metalJobOfLayout(job(), layout);
}

/** Puts a copy that is not placed on each sheet that is being edited, as far as the copies go. */
export function putBack(id: string): void {
  const part = parts.value?.get(id) as Part;
  const { layout, sheets } = shownGroup();
  const left = result.value?.plan.unplaced.find((entry) => entry.part === id)?.quantity ?? 0;
  const fellow = layouts.value.flatMap(({ placements }) => placements.find((copy) => copy.part === id) ?? []);
  const rotation = fellow.at(0)?.rotation ?? (part.rotations === "any" ? 0 : part.rotations[0]);
  const copy = lodged(boardOf(layout), { part: id, x: 0, y: 0, rotation, optional: false });
  if (left < sheets.length) scope.value = "one";
  editCopies((placements) => [...placements, copy], layout.placements.length);
}

/**
 * Moves the copy in hand to another layout, or to a new sheet of some stock. It leaves one sheet for one, unless all the
 * sheets are being edited and the other layout has as many.
 */
export function moveTo(target: Group | Stock): void {
  if (!held.value) return;
  const { index, placement } = held.value;
  const source = shownGroup();
  const isInStep =
    "sheets" in target &&
    target !== source &&
    scope.value === "all" &&
    target.sheets.length === source.sheets.length;
  const onto = "sheets" in target ? target.layout : emptyLayout(target);
  const copy = lodged(boardOf(onto, undefined, metalJobOfLayout(job(), source.layout).job), placement);
  const filled = withCopies(job(), onto, [...onto.placements, copy]);
  const emptied = withCopies(job(), source.layout, source.layout.placements.toSpliced(index, 1));
  let edited = withLayout(layouts.value, isInStep ? source.sheets : [source.sheet], emptied);
  if ("sheets" in target) {
    const one =
      target === source ? target.sheets.filter((sheet) => sheet !== source.sheet).slice(-1) : [target.sheet];
    edited = withLayout(edited, isInStep ? target.sheets : one, filled);
  } else {
    const lastOfMetal = layouts.value.findLastIndex((layout) => isOfMetal(copy.part, layout));
    edited = edited.toSpliced(lastOfMetal + 1, 0, filled);
  }
  batch(() => {
    commit(edited);
    take(onto.placements.length, layouts.value.lastIndexOf(filled));
  });
}

function emptyLayout(stock: Stock): Layout {
  const size = isSheet(stock)
    ? { width: stock.width, height: stock.height }
    : { width: stock.width, height: stock.width };
  return { stock: stock.id, ...size, placements: [] };
}
