/**
 * The layout being worked on: copies ("items") in rectangular regions that lie apart in one plane. The first
 * `movableCount` items may move; the rest are defects and bystanders.
 */
import { Boxes, Fast, Records } from "./arrays";
import { inset } from "./operands";
import { Shape, shapes } from "./shapes";

export const MAX_ITEMS = 8192;
export const MAX_MOVABLE = 512;
/** A bit each in an item's mask. */
export const MAX_REGIONS = 32;

/** Where a copy is, or could be. */
@unmanaged
export class Spot {
  x: f64;
  y: f64;
  shape: i32;
  region: i32;
  /** For an item, the regions it may enter, a bit each. */
  allowed: i32;
  /** For a candidate, what the copy would cost there. */
  cost: f32;

  @inline copy(other: Spot): void {
    this.x = other.x;
    this.y = other.y;
    this.shape = other.shape;
    this.region = other.region;
    this.cost = other.cost;
  }
}

@unmanaged
export class Region {
  left: f64;
  bottom: f64;
  right: f64;
  top: f64;

  @inline fits(shape: Shape): bool {
    return (
      shape.right - shape.left <= this.right - this.left + inset &&
      shape.top - shape.bottom <= this.top - this.bottom + inset
    );
  }
  @inline clampX(shape: Shape, x: f64): f64 {
    return Fast.clamp(x, this.left - shape.left, this.right - shape.right);
  }
  @inline clampY(shape: Shape, y: f64): f64 {
    return Fast.clamp(y, this.bottom - shape.bottom, this.top - shape.top);
  }
}

export const items = changetype<Records<Spot>>(memory.data(MAX_ITEMS * offsetof<Spot>(), 64));
export const itemBoxes = changetype<Boxes>(memory.data(MAX_ITEMS * 16, 64));
export const regions = changetype<Records<Region>>(memory.data(MAX_REGIONS * offsetof<Region>(), 64));

export let itemCount = 0;
export let movableCount = 0;
export let regionCount = 0;

export function setCounts(regionTotal: i32, itemTotal: i32, movable: i32): void {
  regionCount = regionTotal;
  itemCount = itemTotal;
  movableCount = movable;
  itemBoxes.close(itemTotal);
}

export function setRegion(index: i32, left: f64, bottom: f64, right: f64, top: f64): void {
  const region = regions[index];
  region.left = left;
  region.bottom = bottom;
  region.right = right;
  region.top = top;
}

export function setItem(index: i32, shape: i32, region: i32, allowed: i32, x: f64, y: f64): void {
  const item = items[index];
  item.shape = shape;
  item.region = region;
  item.allowed = allowed;
  item.x = x;
  item.y = y;
  showItem(index);
}

/** Brings the item's box up to date. */
export function showItem(index: i32): void {
  const item = items[index];
  const shape = shapes[item.shape];
  itemBoxes.set(
    index,
    <f32>(item.x + shape.reachLeft),
    <f32>(item.y + shape.reachBottom),
    <f32>(item.x + shape.reachRight),
    <f32>(item.y + shape.reachTop),
  );
}

export function itemsAddress(): usize {
  return changetype<usize>(items);
}
