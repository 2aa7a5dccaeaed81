/**
 * Bundles the command, the library and the worker into `dist`, with the workspace's packages inlined.
 *
 * Usage: tsx tools/build/bundle.ts [--keep]
 * Files appear whole, chunks before entries. With --keep the chunks of earlier builds stay, for commands that run.
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type BuildOptions, type OutputFile } from "esbuild";

const DIST = "dist";
const CHUNK_PREFIX = "chunk-";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { dependencies: object };

async function bundle(entryPoints: BuildOptions["entryPoints"]): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    entryPoints,
    outdir: DIST,
    chunkNames: `${CHUNK_PREFIX}[hash]`,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    external: Object.keys(dependencies),
    write: false,
  });
  return outputFiles;
}

function place({ path, contents, text }: OutputFile): void {
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

const isChunk = ({ path }: OutputFile): boolean => basename(path).startsWith(CHUNK_PREFIX);

// The worker is built apart, so that it shares no chunk with readers and schemas that it would have to load.
const bundles = await Promise.all([
  bundle({ cli: "packages/cli/src/main.ts", index: "packages/engine/src/library.ts" }),
  bundle({ worker: "packages/engine/src/node/worker.ts" }),
]);
const files = bundles.flat().sort((a, b) => Number(isChunk(b)) - Number(isChunk(a)));
mkdirSync(DIST, { recursive: true });
files.forEach(place);
if (!process.argv.includes("--keep")) {
  const current = new Set(files.map(({ path }) => basename(path)));
  const stale = readdirSync(DIST).filter((name) => name.startsWith(CHUNK_PREFIX) && !current.has(name));
  for (const name of stale) rmSync(join(DIST, name));
}
