import { openAfresh } from "./open";
import type { Draft } from "./types";

const URLS = import.meta.glob<string>(
  ["../../../../examples/cabinet.json", "../../../../examples/brackets/*.{dxf,csv}"],
  {
    query: "?url",
    import: "default",
    eager: true,
  },
);

export interface Example {
  title: string;
  about: string;
  /** Its file or folder under `examples`. */
  path: string;
  /** What its files leave open. */
  settings?: Partial<Draft>;
}

export const EXAMPLES: Example[] = [
  {
    title: "Brackets and flanges",
    about: "Laser: a folder of DXFs with a part list",
    path: "brackets/",
    settings: { stock: "coils", coils: [{ width: 1250 }], sheets: [{ width: 2500, height: 1250 }] },
  },
  { title: "Cabinet panels", about: "Punching: margins, clamps and precedence", path: "cabinet.json" },
];

export function openExample({ path, settings }: Example): void {
  const all = Object.entries(URLS).map(([file, url]) => ({ file: file.replace(/.*\/examples\//, ""), url }));
  const loads = all
    .filter(({ file }) => file.startsWith(path))
    .map(async ({ file, url }) => [file, await (await fetch(url)).blob()] as const);
  openAfresh(
    Promise.all(loads).then((entries) => new Map(entries)),
    settings,
  );
}
