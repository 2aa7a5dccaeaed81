import { InvalidArgumentError, type Command } from "commander";
import { examples } from "../options/flags";
import { DEFAULT_PORT } from "./port";

const HIGHEST_PORT = 65_535;

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a port from 1 to ${HIGHEST_PORT}, or 0 for any free one.`);
}

export function registerStudio(program: Command): void {
  program
    .command("studio")
    .description("Serve the browser app on 127.0.0.1")
    .option("--port <N>", `the port to listen on; 0 takes any free one (default: ${DEFAULT_PORT})`, port)
    .addHelpText("after", examples("lamiera studio", "lamiera studio --port 8080"))
    .action(async (flags: { port?: number }) => (await import("./run")).runStudio(flags.port));
}
