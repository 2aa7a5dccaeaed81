#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { CommanderError } from "commander";
import { EXIT } from "./exit";
import { createProgram } from "./program";
import { note, surviveClosedPipes } from "./terminal";

surviveClosedPipes((error) => {
  note(`error: cannot write to standard output: ${error.message}`);
  process.once("exit", () => (process.exitCode = EXIT.badInput));
});

try {
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  await createProgram((JSON.parse(manifest) as { version: string }).version).parseAsync();
} catch (error) {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else {
    const { message, exitCode } = (await import("./failure")).describeFailure(error);
    note(`error: ${message}`);
    process.exitCode = exitCode;
  }
}
