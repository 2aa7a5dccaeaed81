import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const { paths } = (
  JSON.parse(readFileSync(here("tsconfig.base.json"), "utf8")) as {
    compilerOptions: { paths: Record<string, string[]> };
  }
).compilerOptions;

/** Suites that need more than Node, by the name before `.test.ts`. `npm test` runs `unit` alone. */
const suites = ["corpus", "browser", "redis", "package", "rs274"];

export default defineConfig({
  resolve: {
    alias: Object.entries(paths).map(([name, [path]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: here(path),
    })),
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    setupFiles: [here("tools/test/seed.ts")],
    projects: [
      {
        extends: true,
        // Unit tests run the kernel with its assertions and bounds checks.
        resolve: {
          alias: [
            {
              find: /^(\.\.\/)+generated\/(?=(collision|rectangles|separation)$)/,
              replacement: `${here("packages/kernel/generated/checked")}/`,
            },
          ],
        },
        test: {
          name: "unit",
          include: ["packages/*/test/**/*.test.ts"],
          exclude: suites.map((suite) => `**/*.${suite}.test.ts`),
        },
      },
      ...suites.map((name) => ({
        extends: true as const,
        test: { name, include: [`packages/*/test/**/*.${name}.test.ts`] },
      })),
    ],
  },
});
