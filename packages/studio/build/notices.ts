import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

/** Vite's own list of licences leaves out workers and assets, where most of the studio's libraries are. */
const bundled = new Set<string>();

/** Notes the folder of each package that a page or a worker takes in. */
export function notePackages(): Plugin {
  return {
    name: "lamiera-note-packages",
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const [folder] = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id) ?? [];
        if (folder) bundled.add(folder);
      }
    },
  };
}

/** Writes the licences of the noted packages beside the page. */
export function writeNotices(): Plugin {
  return {
    name: "lamiera-write-notices",
    generateBundle() {
      const notices = [...bundled]
        .filter((folder) => existsSync(join(folder, "package.json")))
        .sort()
        .map(noticeOf);
      const source = `# Libraries in the studio\n\n${notices.join("\n\n")}\n`;
      this.emitFile({ type: "asset", fileName: "THIRD-PARTY-NOTICES.md", source });
    },
  };
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8");
  const { name, version, license = "see below" } = JSON.parse(read("package.json")) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(read);
  return [`## ${name} ${version} (${license})`, ...texts].join("\n\n").trim();
}
