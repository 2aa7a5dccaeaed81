/** Every tuning constant of the pattern search. */
export const TUNING = {
  /** The most patterns in the pool, and the most parts on all of them. */
  pooledPatterns: 8000,
  pooledEntries: 120_000,
  /** The work of a pass over a part, of pricing a pattern and of making a column, in arithmetic terms. */
  termsPerPart: 30,
  termsPerPattern: 20,
  termsPerColumn: 200,
  /** Costs that agree in so many digits are equal. */
  costDigits: 12,

  // The linear programme. Its costs are in dearest sheets.
  /** A stage of more rows is planned by value correction. */
  mostRows: 150,
  /** The least cost of leaving a compulsory copy out, and how many times that the largest part's may be. */
  penalty: 2,
  penaltyRange: 1000,
  /** The reduced costs that are only rounding, to the simplex method and to pricing. */
  tolerance: 1e-8,
  leastGain: 1e-6,
  /** The least entry to pivot on, and the least that counts at all. */
  leastPivot: 1e-6,
  leastRate: 1e-12,
  perturbation: 1e-6,
  /** For each row: the most pivots of one solve, the columns kept at hand, and those taken in by a round of sifting. */
  pivotsPerRow: 40,
  columnsPerRow: 6,
  siftedPerRow: 2,
  siftingRounds: 30,

  // Pricing.
  /** A round has a fill for so many rows, and the pool is sifted once in so many rounds. */
  rowsPerFill: 8,
  roundsPerSift: 10,
  /** A dual above this shows that its part is not covered yet. Pricing then gets so many more rounds. */
  shortValue: 1.5,
  shortRounds: 20,
  /** The chances that a fill starts from a known pattern, and that it keeps to that pattern's stock. */
  warmFills: 0.7,
  sameStock: 0.7,
  /** The least and the most of a part's area that is added to its dual, and the power that favours little. */
  leastPull: 0.002,
  mostPull: 0.5,
  pullSkew: 4,
  /** A pattern is set aside when less than this share of its area is still wanted. */
  leastWanted: 0.6,
  /** A dive goes on with so many patterns for each row: those of least reduced cost. */
  patternsPerRow: 40,
  /** Pricing is expected to gain so many times its last gain yet, and this share of a sheet besides. */
  settledGains: 1.5,
  settledShare: 0.08,
  /** The depth of the first programme of the first whole plan, its growth from plan to plan, and its limit. */
  firstDepth: { rounds: 25, patience: 3, effort: 12 },
  deepening: 1.5,
  mostDepth: 30,
  /** The first dive is shallow if the order has several levels, and more rows than this in all. */
  shallowFromRows: 80,
  laterDepth: { rounds: 8, patience: 2, effort: 16 },
  replanDepths: {
    cost: { first: { rounds: 12, patience: 3, effort: 16 }, later: { rounds: 5, patience: 2, effort: 16 } },
    layouts: { first: { rounds: 0, patience: 1, effort: 8 }, later: { rounds: 3, patience: 1, effort: 8 } },
  },

  // Diving.
  /** How far a cost, in dearest sheets, and a number of cuts may be off by rounding. */
  costSlack: 1e-5,
  wholeSlack: 1e-3,
  /** The chance that rounding down holds back up to one more sheet of each pattern. */
  holdBack: 0.5,
  /** Fractions are scaled by up to this much at random, and one is rounded up for so many rows. */
  diveNoise: 0.3,
  rowsPerCut: 30,

  // Kits.
  /** A batch may take up to this many times the slack, less at random, and never more than all. */
  kitSlack: 3,
  /** What finishing all its parts adds to a batch's merit, and the most that chance does. */
  finishMerit: 1,
  kitNoise: 0.3,
  /** The kits tried for a batch, the effort of each, and the steps by which the highest repeat count is sought. */
  kitTries: 2,
  kitEffort: 16,
  kitNarrowing: 0.8,

  // Planning anew.
  /** The work on parts of a plan after each whole one, as a share of that one's, and the same without a dive. */
  replanShare: 1,
  largeReplanShare: 0.05,
  /** How many patterns are released, and for less cost the most sheets of each. */
  released: { cost: { least: 4, most: 16 }, layouts: { least: 2, most: 14 } },
  releasedRepeats: 2,
  /** The chance that the search for fewer layouts releases the most. */
  releaseMost: 0.25,
  /**
   * The search takes a layout for this many times `setupShare`. At its plain worth, a plan gets about a layout for each
   * part, for the sake of a fifth of its last sheet.
   */
  setupWeight: 4,
  /** The temperature of the search for fewer layouts, in layouts. */
  wanderHeat: 0.25,
  /** A sheet that wastes one part in this many is as urgent as can be. */
  wasteUrgency: 10,

  // Levels.
  /** One whole plan in so many keeps the soft order as if it were hard. */
  strictEvery: 3,
  /** What a copy of no level is worth before the last level, as a share of its area's cost. */
  waitingWorth: 0.9,
  topUpEffort: 30,

  // Sequential value correction.
  /** A part starts at a value of its area to this power, which favours large ones. */
  valueExponent: 1.1,
  /** The weight of the latest plan in the values, and the least share of a sheet that is taken to be covered. */
  valueCorrection: 0.4,
  leastValuedShare: 0.5,
  /** What a copy that is not needed counts for, as a share of its worth. */
  optionalValue: 0.5,
  /** The effort of its fills in the first plan, which falls to 1 at so many rows, and doubles from plan to plan. */
  firstCorrectionEffort: 12,
  plainRows: 700,
  mostCorrectionEffort: 256,
  /** It makes a plan for each so many rows before the first dive. */
  rowsPerCorrection: 70,
  /** It chooses one batch at a time for each so many parts of the order. */
  partsPerBatch: 30,
} as const;
