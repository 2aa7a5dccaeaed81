import { pickedFiles } from "../../work/dropped";
import { open } from "../../work/open";

/** Asks the browser for files, or for a whole folder, and opens them. */
export function pickFiles(
  what: "files" | "folder",
  take: (blobs: Promise<Map<string, Blob>>) => void = open,
): void {
  const input = document.createElement("input");
  Object.assign(input, { type: "file", multiple: true, webkitdirectory: what === "folder" });
  input.onchange = () => input.files && take(pickedFiles(input.files));
  input.click();
}
