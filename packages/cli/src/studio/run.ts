import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { builtFile } from "@lamiera/engine";
import { InputError } from "@lamiera/model";
import { note } from "../terminal";
import { DEFAULT_PORT } from "./port";
import { HOST, serveFolder } from "./server";

/** Serves the built studio until Ctrl-C. Its address is the only line on stdout. */
export async function runStudio(port: number | undefined): Promise<void> {
  const server = await listen(fileURLToPath(builtFile("studio/")), port);
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () => server.close().closeAllConnections());
  process.stdout.write(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  note("Open this address in a browser. Your files stay on this machine. Ctrl-C stops the server.");
}

async function listen(folder: string, port: number | undefined): Promise<Server> {
  try {
    return await serveFolder(folder, port ?? DEFAULT_PORT);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") {
      throw new InputError({ file: folder, cause: "the studio is not built", remedy: "Run npm run build" });
    }
    if (syscall !== "listen") throw error;
    const cause = `port ${port ?? DEFAULT_PORT} is ${code === "EADDRINUSE" ? "in use" : `not available (${code})`}`;
    if (port !== undefined) throw new InputError({ cause, remedy: "Choose another with --port" });
    note(`warning: ${cause}, so the studio takes another. Work saved at the usual address stays there.`);
    return serveFolder(folder, 0);
  }
}
