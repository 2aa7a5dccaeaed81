import type { Words } from "./words";

/** QtPlasmaC's practice: holes under this size, in mm, are cut at this percentage of the feed. */
export const SLOW_HOLES = { size: 32, percent: 60 };
/** The analogue output that sets the percentage, and the tool whose offset is the scribe's. */
const [SPEED_OUTPUT, SCRIBE] = [3, 1];

/** What QtPlasmaC's own codes have set. Other dialects have none of them, and so stay as they start. */
export class PlasmaState {
  /** Whether the moves are shifted by the scribe's offset from the torch. */
  isAtScribe = false;
  isSlow = false;
  /** M52: the controller may hold the motion while it probes and pierces. */
  mayHold = false;
  private selected?: number;
  private loaded?: number;

  /** Gives what is wrong with the line, if anything. */
  obey({ g, m, values: { E, H, P, Q, T } }: Words): string | undefined {
    this.selected = T ?? this.selected;
    if (m.includes(6)) this.loaded = this.selected;
    if (m.includes(52)) this.mayHold = P !== 0;
    if (g.includes(49)) this.isAtScribe = false;
    if (g.includes(43)) {
      const tool = H || this.loaded;
      if (tool !== 0 && tool !== SCRIBE) return "takes the offset of neither the torch nor the scribe";
      this.isAtScribe = tool === SCRIBE;
    }
    if (!m.includes(67)) return undefined;
    this.isSlow = Q === SLOW_HOLES.percent;
    return E === SPEED_OUTPUT && (this.isSlow || Q === 0)
      ? undefined
      : `sets another output than the full feed, or ${SLOW_HOLES.percent}% of it`;
  }
}
