import type { CuttingSettings, Dialect, Units } from "@lamiera/model";
import { decimal } from "../text/numbers";

/** The lines in which controllers differ. */
export interface Vocabulary {
  header: string[];
  footer: string[];
  on: string[];
  off: string[];
  markOn: string[];
  markOff: string[];
  /** After the beam comes on, for a cut. */
  dwell: string[];
  /** Where the marker is a tool of its own: the lines that take it up, and the torch again. */
  toolChange?: { marker: string[]; torch: string[] };
  /** Where the controller can slow a cut: to a percentage of the feed, or with 0 no longer. */
  slow?: (percent: number) => string;
  /** In bytes, without the line's end. */
  longestLine: number;
  /** What the controller would act on even inside a comment. */
  unsafe?: RegExp;
}

export const UNIT_CODE: Record<Units, string> = { mm: "G21", in: "G20" };
/** How far LinuxCNC may round a corner to keep its speed. Without a limit it rounds as far as it likes. */
const BLEND = { linuxcnc: { mm: 0.02, in: 0.001 }, qtplasmac: { mm: 0.1, in: 0.004 } };

export const VOCABULARIES: Record<Dialect, (cutting: CuttingSettings, units: Units) => Vocabulary> = {
  linuxcnc: (cutting, units) => ({
    ...poweredBy("M3", "M3", cutting),
    header: [`G17 ${UNIT_CODE[units]} G40 G49 G64 P${BLEND.linuxcnc[units]} G80 G90 G91.1 G94`],
    footer: [],
    longestLine: 200,
  }),

  qtplasmac: (_, units) => {
    const reset = `${UNIT_CODE[units]} G40 G49 G64 P${BLEND.qtplasmac[units]} G80 G90 G92.1 G94 G97`;
    return {
      // M52 lets the controller hold the motion while it probes and pierces.
      header: [reset, "G17 G91.1", "M52 P1"],
      footer: [reset],
      on: ["M3 $0 S1"],
      off: ["M5 $0"],
      markOn: ["M3 $1 S1"],
      markOff: ["M5 $1"],
      dwell: [],
      toolChange: { marker: ["T1 M6", "G43 H0"], torch: ["T0 M6", "G43 H0"] },
      slow: (percent) => `M67 E3 Q${percent}`,
      longestLine: 200,
    };
  },

  grbl: (cutting, units) => {
    // M4 scales the power with the speed, and so is dark at rest. M3 lights at rest, but not in G0 mode.
    const isTimed = cutting.pierceTime > 0;
    const lines = poweredBy(isTimed ? "M3" : "M4", "M4", cutting);
    return {
      ...lines,
      on: isTimed ? [`G1 F${decimal(cutting.feed ?? 0, 3)}`, ...lines.on] : lines.on,
      header: ["(needs laser mode, $32=1)", `G17 ${UNIT_CODE[units]} G90 G94`],
      footer: [],
      longestLine: 79,
      // Feed hold, status, resume, and every byte beyond ASCII are commands wherever they stand.
      unsafe: /[!?~]|[^ -~]/gu,
    };
  },
};

function poweredBy(
  cut: string,
  mark: string,
  { power, markPower, pierceTime }: CuttingSettings,
): Pick<Vocabulary, "on" | "off" | "markOn" | "markOff" | "dwell"> {
  return {
    on: [`${cut} S${decimal(power, 3)}`],
    off: ["M5"],
    markOn: [`${mark} S${decimal(markPower, 3)}`],
    markOff: ["M5"],
    dwell: pierceTime > 0 ? [`G4 P${decimal(pierceTime, 3)}`] : [],
  };
}
