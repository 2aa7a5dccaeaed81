import { openAfresh } from "./open";
import type { Draft } from "./types";

const URLS = import.meta.glob<string>(
  [
    "../../../../examples/{cabinet,shelving}.json",
    "../../../../examples/{brackets,conveyor}/*.{dxf,csv,json}",
  ],
  {
    query: "?url",
    import: "default",
    eager: true,
  },
);

export interface Example {
  title: string;
  about: string;
  /** Its files, by their paths under `examples`. */
  files: RegExp;
  /** What its files leave open. */
  settings?: Partial<Draft>;
}

export const EXAMPLES: Example[] = [
  {
    title: "Brackets and flanges",
    about: "Laser: a folder of DXFs with a part list",
    files: /^brackets\//,
    settings: { stock: "coils", coils: [{ width: 1250 }], sheets: [{ width: 2500, height: 1250 }] },
  },
  {
    title: "Conveyor",
    about: "Laser: three metals, prices and an offcut",
    files: /^conveyor\/(?!spares)|^brackets\/(flange-340|motor|gusset-large|lifting|washer|shelf|quadrant)/,
  },
  { title: "Cabinet panels", about: "Punching: tool margins, clamps and cutting order", files: /^cabinet/ },
  { title: "Shelving", about: "Guillotine: rectangles for a shear", files: /^shelving/ },
];

export function openExample({ files, settings }: Example): void {
  const all = Object.entries(URLS).map(([file, url]) => ({ file: file.replace(/.*\/examples\//, ""), url }));
  const loads = all
    .filter(({ file }) => files.test(file))
    .map(async ({ file, url }) => [file, await (await fetch(url)).blob()] as const);
  openAfresh(
    Promise.all(loads).then((entries) => new Map(entries)),
    settings,
  );
}
