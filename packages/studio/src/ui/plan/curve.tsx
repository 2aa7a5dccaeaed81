import { decimal, moneyText, percentText } from "@lamiera/outputs";
import type { JSX } from "preact";
import type { Result } from "../../work/types";

/** The least range of the vertical axis, as a share of the whole stock or cost, so that a small gain looks small. */
const LEAST_RANGE = 0.02;

/**
 * The search against time, in steps: a plan stands until a better one comes. It shows the cost once that has fallen, since
 * a cheaper plan may use its stock less well.
 */
export function Curve({ curve, hasRemnant }: { curve: Result["curve"]; hasRemnant: boolean }): JSX.Element {
  const [seconds, , cost = Infinity] = curve[curve.length - 1];
  const isCost = cost < (curve[0][2] ?? 0);
  const values = curve.map(([, density, then = cost]) => (isCost ? then : density));
  const [first, last] = [values[0], values[values.length - 1]];
  const text = isCost ? moneyText : percentText;
  const top = Math.max(...values);
  const bottom = Math.min(...values, top - LEAST_RANGE * (isCost ? top : 1));
  const x = (time: number): string => decimal((96 * time) / (seconds || 1), 2);
  const y = (value: number): string => decimal(8 + (80 * (top - value)) / (top - bottom), 2);
  const steps = curve.map(([time], index) => `H${x(time)}V${y(values[index])}`).join("");
  const line = `M0 ${y(first)}${steps}H100`;
  const title = isCost ? "Cost" : hasRemnant ? "Used, offcut aside" : "Used";
  return (
    <figure class="curve">
      <figcaption>
        <span>{title}</span>
        <span>
          {(isCost || first < last) && `${text(first)} → `}
          <b>{text(last)}</b> in {decimal(seconds, 1)} s
        </span>
      </figcaption>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label={`${title}, over time`}>
        <path class="area" d={`${line}V100H0Z`} />
        <path class="line" d={line} />
      </svg>
    </figure>
  );
}
