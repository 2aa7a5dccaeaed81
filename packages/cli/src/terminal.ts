/** Results go to stdout. Warnings, errors and progress go to stderr, and progress only to a terminal. */

const CLEAR_LINE = "\r\x1b[K";
let progressShown = false;

/** Part and file names are data: they must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** A reader that has gone, as in `lamiera ... | head`, is no reason to lose a plan. */
export function surviveClosedPipes(onLostOutput: (error: Error) => void): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && error.code !== "EIO") onLostOutput(error);
  });
}

export function print(text: string): void {
  printData(`${printable(text)}\n`);
}

/** Exactly these characters, for a program to read. */
export function printData(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** Replaces the progress line. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  const line = printable(text).replace(/\s/g, " ");
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  progressShown = true;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}
