/**
 * Bundles the command, the library and the worker into `dist`. What package.json lists under `dependencies` stays
 * outside. The rest is inlined: the workspace's packages, and the libraries that would otherwise slow every start.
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

const inlinedLibraries = new Set<string>();

async function bundle(entryPoints: BuildOptions["entryPoints"]): Promise<OutputFile[]> {
  const { outputFiles, metafile } = await build({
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
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const library = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (library) inlinedLibraries.add(library);
  }
  return outputFiles;
}

function place({ path, contents, text }: OutputFile): void {
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

function noticeOf(library: string): string {
  const licence = readdirSync(library).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${library} has no licence file, so it may not be inlined`);
  return `${library.split("node_modules/").at(-1)}\n\n${readFileSync(join(library, licence), "utf8")}`;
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
writeFileSync(join(DIST, "THIRD-PARTY-NOTICES.txt"), [...inlinedLibraries].sort().map(noticeOf).join("\n\n"));
if (!process.argv.includes("--keep")) {
  const current = new Set(files.map(({ path }) => basename(path)));
  const stale = readdirSync(DIST).filter((name) => name.startsWith(CHUNK_PREFIX) && !current.has(name));
  for (const name of stale) rmSync(join(DIST, name));
}
