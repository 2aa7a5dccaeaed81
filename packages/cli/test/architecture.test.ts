import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../../", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");

const sources = readdirSync(join(root, "packages"))
  .flatMap((name) => ["src", "assembly"].map((folder) => `packages/${name}/${folder}`))
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /\.tsx?$/.test(file));

const specifiersIn = (file) =>
  [...read(file).matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => name);

/** The nodes that can be reached from `start` by one arrow or more. */
function reachable(arrows, start) {
  const found = new Set(arrows.get(start));
  for (const node of found) for (const next of arrows.get(node) ?? []) found.add(next);
  return found;
}

test("no file imports itself through others, even for a type", () => {
  const known = new Set(sources);
  const importsOf = (file) =>
    specifiersIn(file)
      .filter((name) => name.startsWith("."))
      .flatMap((name) => [".ts", ".tsx", "/index.ts"].map((end) => join(dirname(file), name + end)))
      .filter((path) => known.has(path));
  const arrows = new Map(sources.map((file) => [file, importsOf(file)]));
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((file) => reachable(arrows, file).has(file))).toEqual([]);
});

test("the diagram of the packages matches their imports", () => {
  const imports = new Set(
    sources.flatMap((file) =>
      specifiersIn(file)
        .filter((name) => name.startsWith("@lamiera/"))
        .map((name) => `${file.split(/[\\/]/)[1]} ${name.split("/")[1]}`),
    ),
  );
  const arrows = new Map();
  for (const [, from, to] of read("docs/architecture.md").matchAll(/^ +(\w+) --> (.+)$/gm)) {
    arrows.set(from, to.split(" & "));
  }
  const drawn = [...arrows].flatMap(([from, all]) => all.map((to) => `${from} ${to}`));
  expect(drawn.filter((arrow) => !imports.has(arrow))).toEqual([]);
  const pairs = [...imports].map((arrow) => arrow.split(" "));
  expect(pairs.filter(([from, to]) => !reachable(arrows, from).has(to))).toEqual([]);
});
