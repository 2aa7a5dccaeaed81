import type { SeparationTuning } from "@lamiera/kernel";

/**
 * The tuned constants of the search. Lengths are scaled so that the mean part's area is 100; a part's "size" is the square
 * root of its convex hull's area. One set serves all jobs.
 */

export const KERNEL_TUNING: SeparationTuning = {
  /** Added to the depth of every overlap, so that few deep overlaps cost less than many shallow ones. */
  depthOffset: 0.5,
  /** A move rates this many windows (on average) of this many cells a side: anywhere, and around the copy. */
  wideWindows: 1.6,
  wideSide: 40,
  nearWindows: 1,
  nearSide: 10,
  /** Cells are told apart up to this many times the cost of staying. */
  mapRange: 2,
  /** The depth, in cells, that a rating overlooks. */
  mapForgiveness: 0.3,
  /** How many of the cheapest cells are refined, and how many cells apart they must be. */
  distinctCells: 2,
  descents: 2,
  /** Jumps of a descent. The first is at most `trustRadius` sizes long, each next one `trustDecay` times that. */
  jumps: 3,
  trustRadius: 0.2,
  trustDecay: 0.7,
  /** A neighbour enters the local model if its box lies within this share of the trust radius. */
  boxReach: 0.15,
  /** Each round, the weight of the least and the most overlapping pair grows by these; that of a free pair decays. */
  leastGrowth: 1.04,
  mostGrowth: 1.35,
  weightDecay: 0.985,
  /** The worst pair's weight also gains this much, and the others' in proportion. */
  weightStep: 0.4,
  /** The share by which overlap must fall to count as progress. */
  realGain: 0.02,
  /** How often a copy that may take any angle tries a small turn. */
  turnChance: 0.6,
  /** Turning pauses while more convolution segments than this have been traced for each move. */
  segmentsForMove: 150,
  /** All copies are relaxed together after a round that ends within this factor of the least overlap so far. */
  relaxWithin: 1,
  /** Pairs this near are constrained, and each violation is corrected this many times over. */
  relaxReach: 0.5,
  relaxOvershoot: 1.3,
  /** Sweeps stop when ten leave this share of the violation, and have failed unless it is down to `relaxGain`. */
  relaxStall: 0.8,
  relaxGain: 0.5,
};

export const TUNING = {
  /** The cost of an overlap grows with each part's size to this power. */
  bulkPower: 0.7,
  /** Positions are rated on a lattice of this cell, halved or doubled to keep a part's size within `cellsAcross`. */
  cell: 1.4,
  cellsAcross: { least: 3, most: 32 },

  /** Simplification adds this share of a part's area while exploring, and while compressing. */
  coarseGrowth: 0.002,
  fineGrowth: 0.0003,
  /** Outlines with this few vertices stay exact. */
  fewestVertices: 12,
  /** The most vertices of a ring, whatever area it costs. */
  coarseVertices: 100,
  fineVertices: 200,

  /** A part that may take any angle gets the first of these many that keeps the job within `mostOrientations`. */
  angleSteps: [240, 72, 24],
  mostOrientations: 40_000,
  /** With more shapes than the first, like ones share about the second many stand-ins on the cost maps. */
  mostMappedShapes: 700,
  sharedStandIns: 300,

  /** A part with this many copies may be laid as a lattice. */
  latticeCopies: 6,
  /** A layout is built in stretches of about this many copies, each filled before the next. */
  pageCopies: 400,

  /** Exploring shortens by the first share, halved on failure down to the second. */
  firstStep: 0.02,
  leastStep: 0.003,
  /** How many failed layouts are kept to try again. */
  poolSize: 8,
  /** A swap takes parts that are at least this share of the largest one's size. */
  swappedSize: 0.6,
  /** The share of the time for compressing, and its first and last step. */
  compressShare: 0.2,
  firstCompression: 0.001,
  lastCompression: 0.00001,
  /** Rounds without gain before a separation goes back to its best layout, and how often it does. */
  exploreEffort: { patience: 100, strikes: 4 },
  compressEffort: { patience: 60, strikes: 2 },
  quickEffort: { patience: 50, strikes: 1 },

  /** A job with more copies is improved in windows of about `windowCopies`, for `windowAttempts` separations each. */
  wholeCopies: 250,
  windowCopies: 70,
  windowAttempts: 5,

  /** Shares of the time: for a race between coil widths or grains, and for fitting optional copies. */
  raceShare: 0.3,
  optionalShare: 0.12,
};
