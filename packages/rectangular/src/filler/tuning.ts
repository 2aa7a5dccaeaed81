/** Every tuning constant of the sheet filler. */
export const TUNING = {
  /** So many looks at a part or a space, and so many terms of the knapsack, count as an iteration. */
  looksPerIteration: 150,
  termsPerIteration: 4000,

  // Placing blocks.
  /** With more parts, a single layout is made by first fit, which is several times as quick and about as good. */
  manyParts: 250,
  /** The most parts that are weighed for one space, and the most numbers of rows or columns for each. */
  weighedParts: 32,
  weighedCounts: 4,
  /** The most cells in a table of the lengths that copies add up to, and the most parts that go into it. */
  reachCells: 2048,
  reachParts: 50,
  /** Parts worth less than this share of the mean for their area are not counted on to fill a length. */
  reachDensity: 0.5,
  /** Drawn for each layout, up to these: the power of a part's area and the weight of a block's size in its merit... */
  sizePower: 0.6,
  blockBonus: 0.12,
  /** ...the noise in a part's merit, and the share of a shortest side that any gap left over is taken to lose. */
  partNoise: 0.25,
  gapLoss: 0.3,
  /** The chance that a block is cut short at random. */
  shortBlock: 0.08,

  // Ruin and recreate.
  /** The chances that a step begins afresh, that it ruins all beyond a line, and that it ruins a whole strip. */
  freshStep: 0.05,
  ruinBeyond: 0.3,
  ruinStrip: 0.3,
  /** The most of a side that a ruined window spans. */
  ruinSpan: 0.6,
  /** The chance that the blocks slide one way after a ruin, and the most blocks that do. */
  slide: 0.7,
  mostSlidBlocks: 80,
  /** A layout of more blocks is too slow to start from. */
  mostStartBlocks: 300,
  /** The share of a fill that only builds afresh, when it has no start. */
  freshShare: 0.25,
  /** The temperature, as a share of a block's mean value. */
  heat: 0.08,

  // The raster knapsack.
  /** Its terms for each layout that a fill may try, and how many times that when there is only one part. */
  knapsackTerms: 10_000,
  lonePartFactor: 100,
  /** It cannot be stopped, so it never takes more than this. */
  mostKnapsackTerms: 20_000_000,
  /** A fill of up to so many parts always tries it, and one of more does less often. */
  fewParts: 5,
  /** It takes up to so many parts, of those whose copies could cover this share of the sheet. */
  knapsackParts: 8,
  knapsackShare: 0.3,
} as const;
