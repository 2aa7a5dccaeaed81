/**
 * Compiles each folder of `packages/kernel/assembly` that has an `index.ts` to WebAssembly, and embeds it in a
 * TypeScript module, so that Node, workers and browsers all load it the same way and without a file of its own.
 *
 * Usage: tsx tools/build/kernel.ts [MODULE...]
 */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const SOURCES = "packages/kernel/assembly";
const OUTPUT = "packages/kernel/generated";

// `--debug` only keeps function names, for profiles and stack traces.
const FLAGS = "-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always --debug --use abort=";

async function compile(name: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [`${SOURCES}/${name}/index.ts`, "--outFile", `${name}.wasm`, ...FLAGS.split(" ")],
    {
      writeFile: (_file, contents) => {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`${name} did not compile:\n${stderr.toString()}`);
  return binary;
}

const asked = process.argv.slice(2);
const all = readdirSync(SOURCES).filter((name) => existsSync(`${SOURCES}/${name}/index.ts`));
mkdirSync(OUTPUT, { recursive: true });
for (const name of asked.length > 0 ? asked : all) {
  const base64 = Buffer.from(await compile(name)).toString("base64");
  writeFileSync(`${OUTPUT}/${name}.ts`, `export const base64: string = "${base64}";\n`);
}
