/** Bundles the library's declarations into one file that imports nothing. */
import { mkdirSync, writeFileSync } from "node:fs";
import { generateDtsBundle } from "dts-bundle-generator";

const [declarations] = generateDtsBundle(
  [{ filePath: "packages/engine/src/library.ts", output: { noBanner: true, exportReferencedTypes: false } }],
  { preferredConfigPath: "tsconfig.json" },
);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.d.ts", declarations);
