import { normalAngle } from "@lamiera/geometry";
import { JOB_LIMITS, type Rotations } from "@lamiera/model";

/** The multiples of `step` from `first` to `last`, and `last` itself. Undefined if they are more than a part may have. */
export function anglesBetween(first: number, last: number, step: number): number[] | undefined {
  const count = Math.ceil((last - first) / step - 1e-9);
  if (!(step > 0 && count >= 0 && count <= JOB_LIMITS.rotations)) return undefined;
  const angles = [...Array.from({ length: count }, (_, i) => first + i * step), last];
  return [...new Set(angles.map((angle) => normalAngle(Number(angle.toFixed(9)))))];
}

/** Whether `allowed` has every one of `wanted`. A part that may be mirrored takes the same angles either way up. */
export function covers(allowed: Rotations, wanted: Rotations): boolean {
  if (allowed === "any" || wanted === "any") return allowed === "any";
  const keyOf = (angle: number): number => Math.round(normalAngle(angle) * 1e6) % 360e6;
  const keys = new Set(allowed.map(keyOf));
  return wanted.every((angle) => keys.has(keyOf(angle)));
}

export const NOT_MIRRORED =
  "some items may be mirrored only at other angles than their own, and are not mirrored";
