import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

export const panels = {
  name: "panels",
  sheets: [{ id: "S", width: 1000, height: 500 }],
  parts: [
    { id: "door", width: 600, height: 400, quantity: 2 },
    { id: "shelf", width: 300, height: 200, quantity: 3 },
  ],
};

const triangle = [
  [0, 0],
  [90, 0],
  [0, 60],
];
export const gussets = {
  name: "gussets",
  coils: [{ width: 200 }],
  spacing: 2,
  parts: [{ id: "gusset", outline: triangle, quantity: 7 }],
};

/** A folder of its own for one test, with the given files, in which the built command runs. */
export function workshop(files = { "panels.json": panels }, cli = join(ROOT, "dist/cli.js")) {
  const folder = fs.mkdtempSync(join(tmpdir(), "lamiera-test-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const put = (name, content) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), typeof content === "string" ? content : JSON.stringify(content));
  };
  for (const [name, content] of Object.entries(files)) put(name, content);

  /** `shell` is a line of sh in which "$@" is the command. */
  const start = (line, shell) => {
    const words = [process.execPath, cli, ...line.split(" ").filter(Boolean)];
    const [program, ...rest] = shell ? ["sh", "-c", shell, "sh", ...words] : words;
    const child = spawn(program, rest, { cwd: folder, env: { ...process.env, TMPDIR: folder } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    for (const stream of Object.keys(output))
      child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
    const ended = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })));
    return { child, ended, output };
  };
  return {
    path,
    put,
    start,
    run: (line, shell) => start(line, shell).ended,
    list: (name = ".") => fs.readdirSync(path(name)).sort(),
    json: (name) => JSON.parse(fs.readFileSync(path(name), "utf8")),
  };
}
