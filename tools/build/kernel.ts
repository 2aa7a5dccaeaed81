/**
 * Compiles each folder of `packages/kernel/assembly` that has an `index.ts` to WebAssembly, and embeds it in a
 * TypeScript module, so that Node, workers and browsers all load it the same way and without a file of its own.
 * Each is built twice: for the product, and into `checked/` with assertions, bounds checks and its `inspect.ts`.
 * Only the unit tests load that one, through an alias in vitest.config.ts.
 *
 * Usage: tsx tools/build/kernel.ts [MODULE...]
 */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const SOURCES = "packages/kernel/assembly";
const OUTPUT = "packages/kernel/generated";

// `--debug` only keeps function names, for profiles and stack traces.
const COMMON = "--outFile out.wasm --runtime stub --enable simd --debug";
const PRODUCT = "-O3 --noAssert --uncheckedBehavior always --use abort=";
const CHECKED = "-O1 --uncheckedBehavior never";

async function build(output: string, entries: string[], flags: string): Promise<void> {
  let binary: Buffer<ArrayBuffer> | undefined;
  const { error, stderr } = await asc.main([...entries, ...`${COMMON} ${flags}`.split(" ")], {
    writeFile: (_file, contents) => {
      if (typeof contents !== "string") binary = Buffer.from(contents);
    },
  });
  if (error || !binary) throw new Error(`${entries[0]} did not compile:\n${stderr.toString()}`);
  const tuning = WebAssembly.Module.imports(new WebAssembly.Module(binary))
    .filter(({ module }) => module === "tuning")
    .map(({ name }) => `${name}: number;`);
  const code = `export const base64: string = "${binary.toString("base64")}";\n`;
  writeFileSync(output, `${code}export type Tuning = { ${tuning.join(" ")} };\n`);
}

const asked = process.argv.slice(2);
const all = readdirSync(SOURCES).filter((name) => existsSync(`${SOURCES}/${name}/index.ts`));
mkdirSync(`${OUTPUT}/checked`, { recursive: true });
for (const name of asked.length > 0 ? asked : all) {
  const [index, inspect] = [`${SOURCES}/${name}/index.ts`, `${SOURCES}/${name}/inspect.ts`];
  await build(`${OUTPUT}/${name}.ts`, [index], PRODUCT);
  await build(`${OUTPUT}/checked/${name}.ts`, [index, inspect].filter(existsSync), CHECKED);
}
