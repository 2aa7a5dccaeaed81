import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { transformWithOxc, type Plugin } from "vite";

const SOURCE = new URL("../src/service-worker.ts", import.meta.url);

/** Writes the service worker, with the list of every built file for it to keep. */
export function offline(): Plugin {
  return {
    name: "lamiera-offline",
    apply: "build",
    enforce: "post",
    async generateBundle(_, bundle) {
      // Names carry the hash of their contents, so the list identifies the build.
      const files = Object.keys(bundle).sort();
      const version = createHash("sha256").update(files.join()).digest("hex").slice(0, 12);
      const { code } = await transformWithOxc(readFileSync(SOURCE, "utf8"), SOURCE.pathname);
      const source = `const BUILD = ${JSON.stringify({ version, files })};\n${code.replace("export {};", "")}`;
      this.emitFile({ type: "asset", fileName: "service-worker.js", source });
    },
  };
}
