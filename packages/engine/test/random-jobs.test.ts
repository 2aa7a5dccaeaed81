import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("random jobs of both processes give valid plans", () => {
  const cwd = fileURLToPath(new URL("../../../", import.meta.url));
  const words = ["--import", "tsx", "tools/bench/random-jobs.ts", "--count", "60"];
  const { stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
  expect(stdout + stderr).toMatch(/^laser auto [^]*^punching auto [^]*^60 jobs, 0 failed$/m);
});
