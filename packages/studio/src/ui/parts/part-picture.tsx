import type { Warning } from "@lamiera/model";
import { type Figure } from "@lamiera/outputs";
import type { JSX } from "preact";

/** A warning's ring, as a fraction of the part's size. */
const RING = 0.07;

/** A part, with a ring around each spot that a warning points at. */
export function PartPicture({ figure, warnings }: { figure: Figure; warnings: Warning[] }): JSX.Element {
  const { x, y, width, height } = figure.bounds;
  const radius = RING * Math.max(width, height);
  return (
    <svg class="part-picture" viewBox={`0 ${-height} ${width} ${height}`} aria-hidden="true">
      <g transform="scale(1 -1)">
        <path d={figure.cut} fill={figure.color} fill-rule="evenodd" class="cut" />
        {figure.marks && <path d={figure.marks} fill="none" class="mark" stroke-dasharray="4 2" />}
        {warnings.map(({ at }) => at && <circle class="spot" cx={at[0] - x} cy={at[1] - y} r={radius} />)}
      </g>
    </svg>
  );
}

export function WarningList({ warnings }: { warnings: Warning[] }): JSX.Element {
  return (
    <>
      {warnings.map(({ message }) => (
        <span class="callout">{message}</span>
      ))}
    </>
  );
}
