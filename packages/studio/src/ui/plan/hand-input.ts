/** The mouse and the keys, while a layout is edited. */
import { batch, signal } from "@preact/signals";
import { minus, moved } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import type { Group } from "../../edit/layouts";
import { dragged, flipped, nudged, pushed, turned } from "../../edit/moves";
import { solvedJob } from "../../work/state";
import {
  boardOf,
  carried,
  held,
  isEditing,
  isOfMetal,
  moveHeld,
  moveTo,
  reposeHeld,
  take,
  takeOff,
  togglePin,
} from "./hand";
import { group, groups } from "./shown";

/** An arrow key's step. With Shift it is ten times that. */
export const NUDGE = { mm: 1, in: 0.05 };

/** A dragged copy holds on to what it touches for at least these pixels, or this share of its shorter side. */
const GRIP = { pixels: 36, share: 0.6 };

/** The layout whose thumbnail a copy is being dragged over. */
export const dropTarget = signal<Group | undefined>(undefined);

/** What a press on the layout has begun. Points are on the stock. */
export interface Drag {
  move(to: Point, event: PointerEvent): void;
  /** Without an event, it is called off. */
  end(event?: PointerEvent): void;
}

/** Takes the copy at a point in hand. Nothing if there is none. */
export function grab(point: Point, scale: number): Drag | undefined {
  if (!isEditing.value || !group.value) return undefined;
  const { layout } = group.value;
  const index = boardOf(layout).copyAt(point);
  if (index === undefined) return undefined;
  take(index);
  const start = layout.placements[index];
  return {
    move(to, event) {
      dropTarget.value = thumbnailUnder(event);
      // Let go outside the picture, it would lie out of sight, so it goes back.
      if (!elementUnder(event)?.closest(".surface")) return void (carried.value = start);
      const board = boardOf(layout, index);
      const wanted = board.shifted(start, minus(to, point));
      const { width, height } = board.boxOf(start);
      const grip = Math.max(GRIP.pixels / scale, GRIP.share * Math.min(width, height));
      carried.value = event.altKey ? wanted : dragged(board, carried.value ?? start, wanted, grip);
    },
    end(event) {
      const dropped = carried.value;
      batch(() => {
        carried.value = dropTarget.value = undefined;
        if (!dropped || !event) return;
        const target = thumbnailUnder(event);
        if (target && takes(target, start.part)) moveTo(target);
        else moveHeld(() => dropped);
      });
    },
  };
}

const elementUnder = ({ clientX, clientY }: PointerEvent): Element | null =>
  document.elementFromPoint(clientX, clientY);

function thumbnailUnder(event: PointerEvent): Group | undefined {
  return groups.value[Number(elementUnder(event)?.closest<HTMLElement>("[data-group]")?.dataset.group)];
}

/** Whether a copy of the part may be dropped on a layout's thumbnail. */
export function takes(target: Group, part: string): boolean {
  return target !== group.value && isOfMetal(part, target.layout);
}

const DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Whether the key that is held down has made a step to undo, which its repeats then join. */
let hasStep = false;

/** What a key does to the copy in hand, if anything. */
export function handAction(event: KeyboardEvent): (() => void) | undefined {
  if (!isEditing.value || !group.value || carried.value || event.altKey) return undefined;
  const { key, shiftKey, repeat } = event;
  const isCommand = event.ctrlKey || event.metaKey;
  const count = group.value.layout.placements.length;
  if (key.toLowerCase() === "n" && !isCommand)
    return () => take(((held.value?.index ?? (shiftKey ? 0 : -1)) + (shiftKey ? count - 1 : 1)) % count);
  if (!held.value) return undefined;
  const { part, placement } = held.value;
  const direction = DIRECTIONS[key];
  if (direction) {
    const step = moved([0, 0], direction, NUDGE[solvedJob.value?.units ?? "mm"] * (shiftKey ? 10 : 1));
    return () => {
      const goesOn = repeat && hasStep;
      moveHeld(
        (board) => (isCommand ? pushed(board, placement, direction) : nudged(board, placement, step)),
        goesOn,
      );
      hasStep = goesOn || held.value?.placement !== placement;
    };
  }
  const actions: Record<string, (() => void) | undefined> = {
    r: () => reposeHeld(turned(part, placement, shiftKey ? -90 : 90)),
    ",": () => reposeHeld(turned(part, placement, 1)),
    ".": () => reposeHeld(turned(part, placement, -1)),
    f: () => reposeHeld(flipped(part, placement)),
    p: togglePin,
    delete: takeOff,
    backspace: takeOff,
    escape: () => take(undefined),
  };
  return isCommand ? undefined : actions[key.toLowerCase()];
}
