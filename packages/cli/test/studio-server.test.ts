import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import { serveFolder } from "../src/studio/server";

const top = mkdtempSync(join(tmpdir(), "lamiera-studio-"));
let server;

beforeAll(async () => {
  mkdirSync(join(top, "site/assets"), { recursive: true });
  writeFileSync(join(top, "site/index.html"), "page");
  writeFileSync(join(top, "site/assets/solver.wasm"), "module");
  writeFileSync(join(top, "order.txt"), "private");
  symlinkSync(join(top, "order.txt"), join(top, "site/link.txt"));
  server = await serveFolder(join(top, "site"), 0);
});

afterAll(() => {
  server.close().closeAllConnections();
  rmSync(top, { recursive: true });
});

/** Sends the path as it is; `fetch` would tidy it first. */
function ask(path, method = "GET") {
  return new Promise((resolve, reject) => {
    const answered = async (response) =>
      resolve([response.statusCode, response.headers["content-type"], await text(response)]);
    request({ host: "127.0.0.1", port: server.address().port, path, method }, answered)
      .on("error", reject)
      .end();
  });
}

it("serves the folder's files with their types, on loopback only", async () => {
  expect(server.address().address).toBe("127.0.0.1");
  expect(await ask("/?from=bookmark")).toEqual([200, "text/html; charset=utf-8", "page"]);
  expect(await ask("/assets/solver.wasm")).toEqual([200, "application/wasm", "module"]);
});

it.each([
  "/../order.txt",
  "/%2e%2e/order.txt",
  "/assets/..%2f..%2forder.txt",
  "/..\\order.txt",
  "/link.txt",
  "/assets/",
  "/%",
  "/%00",
])("has nothing at %s", async (path) => expect(await ask(path)).toEqual([404, "text/plain", "Not found\n"]));

it("takes no uploads", async () => {
  expect((await ask("/index.html", "PUT"))[0]).toBe(405);
});
