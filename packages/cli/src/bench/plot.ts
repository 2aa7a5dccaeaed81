import { decimal } from "@lamiera/outputs";
import type { Series } from "./tables/table";

const SIZE = { width: 460, height: 230 };
const FRAME = { left: 44, right: SIZE.width - 12, top: 26, bottom: SIZE.height - 34 };

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/** Density over time on one instance: a line of steps for each run, a colour for each method. */
export function densityPlot(series: Series[]): string {
  const record = series[0].instance.published?.record;
  const lines = series.flatMap(({ complete }, index) =>
    complete.map(({ curve, seconds, utilization }) => ({
      colour: COLOURS[index % COLOURS.length],
      points: [...curve, [seconds, utilization]].map(([time, used]) => [time, 100 * used]),
    })),
  );
  const points = lines.flatMap((line) => line.points);
  const densities = [...points.map(([, density]) => density), ...(record ? [record] : [])];
  const times = ticks(0, Math.max(0.01, ...points.map(([time]) => time)));
  const levels = ticks(Math.min(...densities) - 0.1, Math.min(100, Math.max(...densities) + 0.1));
  const x = scale(times, FRAME.left, FRAME.right);
  const y = scale(levels, FRAME.bottom, FRAME.top);
  const rule = (density: number, style: string): string =>
    `<path d="M${FRAME.left} ${y(density)}H${FRAME.right}" ${style}/>`;
  const legend = series.map(
    ({ method }, i) => `<tspan fill="${COLOURS[i % COLOURS.length]}">■ ${method} </tspan>`,
  );
  return [
    `<svg class="plot" viewBox="0 0 ${SIZE.width} ${SIZE.height}" role="img" aria-label="Density over time">`,
    `<text x="${FRAME.left}" y="14">${legend.join("")}${record ? `<tspan>┄ record ${record}</tspan>` : ""}</text>`,
    ...levels.map(
      (level) => rule(level, 'stroke="#e2e5e9"') + label(FRAME.left - 6, y(level) + 4, "end", `${level}%`),
    ),
    ...times.map((time) => label(x(time), FRAME.bottom + 15, "middle", `${time}`)),
    label((FRAME.left + FRAME.right) / 2, SIZE.height - 4, "middle", "seconds"),
    record ? rule(record, 'stroke="#555" stroke-dasharray="4 3"') : "",
    ...lines.map(({ colour, points: [first, ...rest] }) => {
      const steps = rest.map(([time, density]) => `H${x(time)}V${y(density)}`).join("");
      const [time, density] = rest.at(-1) ?? first;
      const end = `<circle cx="${x(time)}" cy="${y(density)}" r="2.5" fill="${colour}"/>`;
      return `<path d="M${x(first[0])} ${y(first[1])}${steps}" fill="none" stroke="${colour}" stroke-width="1.5"/>${end}`;
    }),
    "</svg>",
  ].join("");
}

function label(x: number, y: number, anchor: string, text: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

/** About five round values that span the range. */
function ticks(least: number, most: number): number[] {
  const rough = (most - least) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.ceil(most / step) - first + 1 }, (_, i) =>
    Number(decimal((first + i) * step)),
  );
}

function scale(domain: number[], from: number, to: number): (value: number) => number {
  const [least, most] = [domain[0], domain[domain.length - 1]];
  return (value) => Number(decimal(from + ((value - least) / (most - least)) * (to - from), 1));
}
