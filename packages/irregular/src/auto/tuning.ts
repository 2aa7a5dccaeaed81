import type { SeparationTuning } from "@lamiera/kernel";

/**
 * The tuned constants of the search. Lengths are scaled so that the mean part's area is `meanArea`; a part's "size" is the square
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
  /** How far, in cells, the boundary that a rating measures to may stray from the true one. */
  mapRoughness: 0.1,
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
  meanArea: 100,
  /** The contract's tolerance, as a share of the stock's shorter side, and the shares of it that each rounding may take. */
  tolerance: 1e-6,
  slack: { offset: 0.15, decimals: 0.1, block: 0.3, boxes: 0.01, fillers: 0.1 },
  /** The kernel lets three insets of overlap pass. An inset is the least of these; `ofWall` is of the thinnest part. */
  insets: { ofTolerance: 0.2, ofWall: 1e-3, most: 2e-5 },
  /** All workers' polygon caches together, and the least and most for one. */
  cacheBytes: { total: 440 * 2 ** 20, least: 32 * 2 ** 20, most: 300 * 2 ** 20 },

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
  /** Outward simplification is quadratic, so longer rings are thinned first. */
  longestRing: 1200,

  /** A part that may take any angle gets the first of these many that keeps the job within `mostOrientations`. */
  angleSteps: [240, 72, 24],
  mostOrientations: 40_000,
  /** It jumps between this many of them. */
  jumpAngles: 4,
  /** It keeps the angle it was drawn at unless another makes its box this much smaller. */
  betterBox: 0.9,
  /** It is tried resting on this many edges of its hull and, if it fits on none, at so many angles a degree. */
  anchors: { edges: 16, perDegree: 20 },
  /** With more shapes than the first, like ones share about the second many stand-ins on the cost maps. */
  mostMappedShapes: 700,
  sharedStandIns: 300,
  /** Shapes are alike if their reaches in these many directions differ by a share of their size, grown as needed. */
  directions: 12,
  likeness: { first: 0.08, growth: 1.25, last: 0.5 },

  /** How many starts race each other. */
  racers: 4,

  /** Exploring shortens by the first share, halved on failure down to the second. */
  firstStep: 0.02,
  leastStep: 0.003,
  /** A new shortening starts at this many times the step of the one before. */
  stepRegrowth: { whole: 2, window: 4 },
  /** The bound is tried outright once it lies within this many steps. */
  stepsToBound: 2,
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
  /** A kit of more copies gets few attempts in its time, so each explores with less effort. */
  largeKit: { copies: 100, effort: { patience: 50, strikes: 2 } },

  /** A job with more copies is improved in windows of about `windowCopies`, for `windowAttempts` separations each. */
  wholeCopies: 250,
  windowCopies: 70,
  windowAttempts: 5,
  /** A thread keeps so many gains on windows, to replay them on the drafts of the others. */
  replayedGains: 30,
  /** With precedence, the layouts that each copy may enter are drawn again after this many attempts. */
  attemptsWithLevels: 12,
  /** A proof ends the search only if the draft has at most this many distinct layouts, or no part has two copies. */
  fewLayouts: 2,
  /** Layouts are put in order by swapping neighbours, in at most this many passes. */
  sortingPasses: 50,

  /** How often each step other than shortening is taken, where it applies. */
  chances: { admit: 0.6, restock: 0.4, mendOrder: 0.5, lighten: 0.5, topUp: 0.8 },
  /** A sheet is topped up from the last until so many trades have been in vain. */
  topUpPatience: 3,
  /** How often admitting and restocking pick the last layout, and a length of coil is shortened on its own. */
  picks: { admitToLast: 0.5, restockLast: 0.6, lengthAlone: 0.5 },
  /** How often a level on which a layout ends may move later, rather than the next level earlier. */
  leanLater: 0.8,
  /** A last sheet with at most this many copies, and this share of all parts' area, is worth emptying copy by copy. */
  lightSheet: { copies: 30, share: 0.08 },
  /** The most sheets that are given up at once, the most taken in their place, and the most types in the draw. */
  restock: { replaced: 3, taken: 5, types: 8 },
  /** A mix is tried only if it need be no denser than this much above the densest sheet, or else by this chance. */
  densityHope: 0.08,
  anyDensity: 0.2,

  /** Filling one sheet by trades of copies. */
  filling: {
    /** A sheet with more copies is traded on in windows. */
    wholeCopies: 120,
    /** So many trades are drawn for each that is tried, which counts as so many moves. A bold trade is the first drawn. */
    draws: 24,
    drawingMoves: 10,
    boldness: 0.15,
    /** The chances that a trade adds, and evicts, yet another copy, and the most that it evicts. */
    addMore: 0.4,
    evictMore: 0.6,
    mostEvicted: 6,
    /** The next to be evicted is the nearest of so many. */
    neighbourDraws: 5,
    /** A trade that adds this share of the sheet to the most area so far is taken to have a quarter of the chance. */
    hope: 0.03,
    /** A separation goes on to the next effort if it ends among this share of the best, of so many before it. */
    efforts: [
      { patience: 8, strikes: 1 },
      { patience: 40, strikes: 1 },
      { patience: 100, strikes: 2 },
    ],
    promoted: 0.25,
    remembered: 40,
    /** After this many trades in vain, up to so many copies are taken out of the best sheet. */
    patience: 20,
    ruined: 3,
  },

  /** Shares of the time: for a race between the starts, and for fitting optional copies. */
  raceShare: 0.3,
  optionalShare: { least: 0.12, most: 0.8 },
  /** Optional copies are forced into one layout until so many trades have been in vain. */
  optionalPatience: 60,
  /** With soft precedence, shares of the exploring that is left: first with the order ignored, then mending it. */
  softOrderShares: { ignoring: 0.35, mending: 0.6 },
  /** Reports lie this share of the budget apart for each thousand copies, since a report costs in proportion. */
  reportGap: 0.002,
  longestReportGap: 0.1,
  /** Those with optional copies lie this share apart, or this many times as long as the filling took. */
  fillingGap: 0.1,
  fillingPause: 10,
};
