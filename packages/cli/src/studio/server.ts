import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";

export const HOST = "127.0.0.1";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".ttf": "font/ttf",
};

/**
 * Serves the files of a folder on the loopback address. They are read at the start, and a request only looks one up
 * by name, so no request can reach the disk.
 */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  const files = new Map(await filesIn(folder, "/"));
  const server = createServer((request, response) => answer(files, request, response));
  await once(server.listen(port, HOST), "listening");
  return server;
}

/** Links are left out, since they may lead outside the folder. */
async function filesIn(folder: string, prefix: string): Promise<[path: string, bytes: Buffer][]> {
  const files: [string, Buffer][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) files.push(...(await filesIn(path, `${prefix}${entry.name}/`)));
    else if (entry.isFile()) files.push([prefix + encodeURI(entry.name), await readFile(path)]);
  }
  return files;
}

function answer(
  files: Map<string, Buffer>,
  { method, url = "/" }: IncomingMessage,
  response: ServerResponse,
): void {
  const path = url.split("?")[0].replace(/^\/$/, "/index.html");
  const bytes = files.get(path);
  if (method !== "GET" && method !== "HEAD") {
    response.writeHead(405, { Allow: "GET, HEAD" }).end();
  } else if (!bytes) {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  } else {
    const headers = {
      "Content-Type": CONTENT_TYPES[extname(path)] ?? "application/octet-stream",
      "Content-Length": bytes.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    };
    response.writeHead(200, headers).end(bytes);
  }
}
