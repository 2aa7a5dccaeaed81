/** The tuned constants of the guillotine search. An iteration is one step of ruin and recreate, or as much other work. */
export const TUNING = {
  /** How a fit is judged: by the room's area, by the step to the neighbours, and by the lesser strip that is left. */
  fitWeights: [
    { area: 1, step: 0, side: 0 },
    { area: 0.1, step: 1, side: 1 },
    { area: 0.02, step: 0, side: 1 },
    { area: 0.1, step: 1, side: 0 },
  ],
  /** The share of rooms that are passed over, and of blocks that are laid shorter than they could be. */
  blink: 0.03,
  shortBlocks: 0.5,
  /** How many rooms that break a rule a copy may try. */
  attempts: 8,

  /** A ruin takes up to this many nodes. Each has at most as many copies as one of `ruinSizes`. */
  ruinNodes: 8,
  ruinSizes: [1, 1, 2, 3, 5, 8, 16, 48],
  /** The chance that the next node comes from the same sheet, and that a step begins by changing a sheet's type. */
  sameSheet: 0.3,
  retype: 0.1,
  /** The chance that a sheet is picked whatever its waste, and the most by which ranks are scaled up at random. */
  anySheet: 0.5,
  orderNoise: 1,
  /** The most loose parts that a step tries, besides those that it took off. */
  looseTried: 40,
  /** Copies that a step may handle for each iteration that it counts as. */
  copiesAnIteration: 100,

  /** In areas of a mean copy: the temperature, and how much more than it allows may stay loose before a step gives up. */
  squeezeTemperature: 0.035,
  squeezeHope: 0.15,
  /** What a sheet's worth of leftovers in one piece is worth, as a share of its area. */
  leftoverWorth: 1.2,
  /** What a part gains in weight for each step that it stays loose, if a mean copy fills a sheet, and what all lose in a turn. */
  weightGain: 0.0015,
  weightDecay: 0.002,

  /** Of waste in areas of a mean copy, of soft violations, and of the last sheet's share. */
  polishTemperatures: { waste: 0.02, violations: 0.3, finish: 0.004 },
  polishLeftoverWorth: 0.3,
  /** The chance that polish goes back to its best draft after a turn, and that a step begins on the last sheet. */
  polishReturn: 0.03,
  lastSheetShare: 0.6,
  /** Optional copies rank as if they were this much smaller. */
  optionalRank: 1e-3,
  /** In values of a mean copy on the sheet. */
  fillTemperature: 0.03,
  /** The knapsack's cells along a side, its parts, its stacks and the copies in one, and its work in an iteration. */
  knapsackCells: 4096,
  knapsackParts: 48,
  knapsackStacks: 300,
  knapsackStackCopies: 8,
  knapsackCellsAnIteration: 6000,
  /** The iterations that the knapsack starts with and may save up, and what it earns for each of ruin and recreate. */
  knapsackCredit: 3000,
  knapsackShare: 0.6,
  /** It runs if the copies allowed of a mean part cover this share of the sheet. */
  plenty: 0.15,
  /** The filler's steps for each unit of effort, and the pattern search's own terms in an iteration. */
  fillSteps: 0.7,
  termsAnIteration: 5000,
  /** The sheet types that the first plan tries for each sheet. */
  firstTypes: 6,

  /** The steps of a turn. */
  turn: 200,
  exchangeEvery: 4000,
  /** The tactics' shares of the work while cheaper stock is sought, if layouts can repeat and if not. */
  shares: {
    repeating: { squeeze: 0.12, patterns: 0.74, fewerLayouts: 0.1, polish: 0.04 },
    single: { squeeze: 0.83, patterns: 0.12, fewerLayouts: 0, polish: 0.05 },
  },
  /** Polish has this share instead if there are optional copies or soft levels. */
  laterAimsShare: 0.5,
  /** Layouts can repeat if there are at least this many sheets, and copies of a mean part. */
  repeatingSheets: 4,
  repeatingCopies: 3,
  /** The progress from which cheaper stock is no longer sought, and from which the layouts are made easier to cut. */
  polishFrom: 0.9,
  easeFrom: 0.96,
  /** The last report must reach the engine before the deadline does. */
  easeUntil: 0.99,
  /** After a proof, polish ends when this many steps for each copy have gained nothing, or the cap. */
  patience: 200,
  patienceCap: 20_000,
  /** Steps for each copy of a layout that is made easier to cut, and their cap. */
  easeSteps: 30,
  easeStepsCap: 1500,
  /** What a sheet's worth of leftovers in one piece is worth, in turns and settings of the gauge. */
  easeLeftoverWorth: 60,
};
