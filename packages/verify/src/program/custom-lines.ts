/** The user's own lines may hold any code, so they are only searched for what is sure to spoil a cut. */
import type { CuttingSettings } from "@lamiera/model";
import { COMMENT } from "./words";

export const BLOCKS = ["header", "footer", "on", "off", "markOn", "markOff"] as const;
export type Block = (typeof BLOCKS)[number];

const STARTS = /M0*[34](?![\d.])/;
const STOPS = /M0*5(?![\d.])|S0+(\.0*)?(?![\d.])/;
/** A subroutine or a macro, which may do either. */
const CALLS = /CALL|M(98|[1-9]\d\d)/;

/** What a block does that would change the meaning of our lines, or leave the beam on. */
export function customFault(block: Block, cutting: CuttingSettings): string | undefined {
  if (block === "footer") return undefined;
  const code = codeOf(cutting[block] ?? []);
  const codes = [...code.matchAll(/([GM])(\d+\.?\d*)/g)].map(
    ([, letter, number]) => `${letter}${Number(number)}`,
  );
  if (codes.includes("M2") || codes.includes("M30")) return "end the program";
  if (block === "header") return undefined;
  // With no axis named, G28 and G30 move them all.
  const goesHome = code.split(" ").some((line) => /G(28|30)(?![\d.])/.test(line) && !line.includes("Z"));
  if (/(?<![A-Z])[XY][-+\d.#[]/.test(code) || (goesHome && /on$/i.test(block))) return "move or shift X or Y";
  const mode = codes.find((word) =>
    /^G(16|18|19|20|21|4[12](\.1)?|51|5[4-9](\.\d)?|68|90\.1|93|95)$/.test(word),
  );
  if (mode) return `set ${mode}`;
  if (codes.lastIndexOf("G91") > codes.lastIndexOf("G90")) return "leave G91 set";
  return CALLS.test(code) ? undefined : switchFault(block, code, cutting);
}

/** The user's lines replace the dialect's M3 or M5, and do not add to it. */
function switchFault(block: Block, code: string, cutting: CuttingSettings): string | undefined {
  const [on, off] = block.startsWith("mark") ? (["markOn", "markOff"] as const) : (["on", "off"] as const);
  if (block === on)
    return cutting[off] || STARTS.test(code)
      ? undefined
      : `have no M3 or M4 for the dialect's M5 to stop, and there are no "${off}" lines`;
  const isStarted = STARTS.test(codeOf(cutting[on] ?? ["M3"]));
  return isStarted && !STOPS.test(code) ? "have no M5, so the beam would stay on" : undefined;
}

/** In capitals, without comments, names and blanks, and with a blank between lines. */
function codeOf(lines: string[]): string {
  return lines
    .map((line) => line.replace(COMMENT, "").replace(/;.*|<[^>]*>|\s/g, ""))
    .join(" ")
    .toUpperCase();
}
