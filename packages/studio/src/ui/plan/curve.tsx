import { decimal, percentText } from "@lamiera/outputs";
import type { JSX } from "preact";
import type { Result } from "../../work/types";

/** The least range of the vertical axis, so that a small gain looks small. */
const LEAST_RANGE = 0.02;

/** Utilisation against time, in steps: a plan stands until a better one comes. */
export function Curve({ curve, hasRemnant }: { curve: Result["curve"]; hasRemnant: boolean }): JSX.Element {
  const [seconds, last] = curve[curve.length - 1];
  const values = curve.map(([, density]) => density);
  const top = Math.max(...values);
  const bottom = Math.min(...values, top - LEAST_RANGE);
  const x = (time: number): string => decimal((96 * time) / (seconds || 1), 2);
  const y = (density: number): string => decimal(8 + (80 * (top - density)) / (top - bottom), 2);
  const steps = curve.map(([time, density]) => `H${x(time)}V${y(density)}`).join("");
  const line = `M0 ${y(values[0])}${steps}H100`;
  const title = hasRemnant ? "Used, offcut aside" : "Used";
  return (
    <figure class="curve">
      <figcaption>
        <span>{title}</span>
        <span>
          {values[0] < last && `${percentText(values[0])} → `}
          <b>{percentText(last)}</b> in {decimal(seconds, 1)} s
        </span>
      </figcaption>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label="Utilisation over time">
        <path class="area" d={`${line}V100H0Z`} />
        <path class="line" d={line} />
      </svg>
    </figure>
  );
}
