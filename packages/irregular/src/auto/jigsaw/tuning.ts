export const JIGSAW_TUNING = {
  /** A job is a jigsaw if its parts leave less than this share of one sheet, and none has more corners than this. */
  mostWaste: 1e-3,
  mostCorners: 24,
  /** Nor may it have more parts, or more copies for a sheet. */
  mostParts: 500,
  mostOnSheet: 100,
  /** The share of the time that tiling may take, and that after which it gives up if no sheet is full. */
  share: 0.6,
  trialShare: 0.3,
  /** Points are one within this many tolerances. */
  slack: 4,
  /** A copy may lie this share of the tolerance beyond a wall. */
  beyondWalls: 0.3,
  /** A try at one sheet places between so many copies before it gives up, each of which counts as `moves` moves. */
  steps: { least: 60, most: 2000 },
  moves: 5,
  /** The most full sheets that are taken apart at once, and how often one fewer is put up with. */
  released: 3,
  setback: 0.05,
  /** Added to the rating of a copy that was left over, and at most by chance. A side that matches adds 1. */
  urgency: 1,
  noise: 1.5,
};
