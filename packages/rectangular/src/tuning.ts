/** Every tuning constant of the punching methods. */
export const TUNING = {
  /** After a report, none follows for this many times as long as it took... */
  reportSpacing: 12,
  /** ...but one comes this many times that long before the deadline. */
  lastReportLead: 4,
  /** Seconds after which a method of the thesis that has no plan yet reports a quick one to stand in. */
  standInAfter: 0.5,
  /** The beam width of `bs` when none is given. */
  beamWidth: 10,

  /** The most free spaces that a sheet keeps, and the pieces from which it keeps them in a grid. */
  mostSpaces: 120,
  crowdedPieces: 400,

  // The schedule of `auto`. Work is counted in iterations.
  /** The work of one turn of a tactic. */
  turn: 100,
  /** The work between two looks at what other workers have found. */
  exchangeEvery: 500,
  /** From this share of the budget on, soft violations come first; from the next, the remnant. */
  softFrom: 0.8,
  remnantFrom: 0.96,
  /** The share of value correction once it is no longer the main tactic. */
  buildingShare: 0.05,
  /** On a small job, the work after which the tactics on layouts keep only this much of their shares. */
  smallWarmUp: 2000,
  smallLayoutShare: 0.08,
  /** After a proof, the remnant is given up after this much fruitless work for each copy, and at most in all. */
  remnantPatience: 100,
  remnantPatienceCap: 20_000,
  /** The most of the last sheet's used length that one attempt takes off. */
  remnantLeap: 0.15,

  /** The most terms or nodes that a lower bound on the sheet area may take. */
  boundEffort: 100_000,

  // Ruin and recreate on layouts.
  /** The most sheets, and the most pieces of each, that one step ruins. */
  ruinedSheets: 3,
  ruinedPieces: 10,
  /** Fuller sheets are left as they were built: one step on them would take too long. */
  mostPiecesToRuin: 1200,
  /** A step that keeps more pieces than this on a sheet counts as several iterations. */
  piecesPerIteration: 16,
  /** In plans of more sheets, a step looks at only this many. */
  sheetsInView: 40,
  /** The most waiting copies, and optional parts, that one step tries. */
  waitingInView: 24,
  optionalInView: 10,
  /** The chance of overlooking a place. */
  blink: 0.03,
  /** Sort keys are scaled by up to this much at random. */
  orderNoise: 0.6,
  /** A waiting item's weight grows by this share of its area at each step. */
  weightGrowth: 0.002,
  /** Temperatures, in mean part areas. */
  squeezeHeat: 0.02,
  polishHeat: 0.02,
  /** The temperature when soft violations are annealed, in violations. */
  softHeat: 0.5,
  /** While polishing, the sheets are put in order once in as many turns as there are sheets, over this. */
  reorderRate: 4,
  /** The chance that a step changes sheet types. */
  retype: 0.1,
  /** The most pieces on a sheet that is emptied to change its type. */
  mostPiecesToRetype: 200,
  /** Steps without success after which squeezing starts afresh. This grows by half each time. */
  squeezePatience: 20_000,
  /** Up to this many sheets, their order is improved by moving each to its best place. */
  reorderedSheets: 60,

  // Sequential value correction.
  /** An item starts at a value of its area to this power, which favours large ones. */
  valueExponent: 1.1,
  /** The weight of the latest plan in the values. */
  valueCorrection: 0.4,
  /** The most layouts tried for one sheet. */
  mostFills: 256,
  /** Looking through this many items for a layout counts as an iteration. */
  itemsPerIteration: 200,
  /** That number doubles while a plan takes less than this share of the budget. */
  planShare: 0.08,
  /** The highest chance of overlooking a place, or of cutting a block short, in such a layout. */
  fillBlink: 0.5,
  /** What an optional copy is worth, as a share of its area. */
  optionalValue: 0.5,

  // Small jobs.
  /** The most copies of a job, optional ones included, that is solved by sets. */
  smallCopies: 48,
  /** With more mixes of sheet types than this, only the smallest are searched. */
  mostMixes: 3000,
  /** The oracle forgets everything when it knows this many sets. */
  mostLoads: 400_000,
  /** This many nodes of exact search, which runs in the kernel, count as one of any other search. */
  kernelSpeed: 5,
  /** Search nodes that count as one iteration. */
  nodesPerIteration: 20,
  /** Nodes of exact search when a set is first asked for, and how many more each time it is asked for again. */
  firstEffort: 1000,
  effortPerAsk: 200,
  /** From this many copies on, the oracle first tries to add one to the layout it has, for this many nodes a copy. */
  hintedPieces: 5,
  hintedEffort: 25,
  /** For each copy beyond this many, a set is asked for once more before it is searched from scratch. */
  searchedPieces: 8,
  /** The most nodes for a set that is asked for outside a proof. */
  mostAskedEffort: 50_000,
  /** For this many nodes of exact search, the oracle makes one try with the heuristic packer. */
  nodesPerPacking: 600,
  /** The most such tries at a time, and their chance of overlooking a place. */
  mostPackings: 200,
  packingBlink: 0.1,
  /** The nodes that a new set counts for. */
  nodesPerLoad: 6,
  /** The work that a mix gets in the prover's first round. Each round doubles it. */
  firstProofWork: 100,
  /** The most nodes of exact search that the prover gives one set. */
  mostProofEffort: 800_000,
  /** The prover asks ahead about copies that would take at least this share of a sheet's free area. */
  lookAheadShare: 0.2,
  /** The nodes that it gives such a question, and those for any other as a share of the iterations that the mix has. */
  lookAheadEffort: 600,
  proofEffortShare: 4,
  /** Annealing: the temperature in mean part areas, and how much more a compulsory copy weighs than an optional. */
  annealHeat: 0.08,
  compulsoryWeight: 2,
  /** The most copies that one step of annealing takes off. */
  annealRuin: 5,
  /** What a compulsory copy left off costs besides its area, in mean part areas. */
  compulsoryToll: 0.05,
  /** The iterations that a step counts for, besides its questions to the oracle. */
  annealStepWork: 0.3,
  /** What a mix is expected to gain yet after one step, in mean part areas. */
  optimism: 4,
  /** The chance of passing over a mix for the next most promising. */
  mixSpread: 0.6,
  /** The share of the budget in which the first worker mostly proves, and the share of proving then and otherwise. */
  provingUntil: 0.3,
  earlyProofShare: 0.6,
  lateProofShare: 0.15,
  /** How the rest of the work is shared among the tactics that improve. */
  annealShare: 0.05,
  censusShare: 0.2,
  priceShare: 0.1,
  coverShare: 0.15,
  diveShare: 0.5,
  /** The census expects this share of the small copies to fit, and wants loads within this share of the gap. */
  censusLuck: 0.3,
  censusGap: 0.5,
  /** The most loads in the pool. */
  pooledLoads: 8000,
  /** The loads that each round of sifting adds to the linear programme, and the most rounds. */
  siftedLoads: 400,
  siftingRounds: 4,
  /** The loads that the first search for a cover goes through, and the most that any such search looks at in all. */
  firstCoverWidth: 1000,
  coverTerms: 1_000_000,
  /** This many looks at a load count as one search node. */
  termsPerNode: 15,
  /** The most of the job's area that a cover leaves to annealing, the covers that get it, and its heat. */
  minorShare: 0.25,
  repairedCovers: 12,
  repairHeat: 0.02,
  /** It takes this many steps over the share by which it misses the best waste, and no more than the next. */
  repairPatience: 2,
  mostRepairSteps: 60,
  /** The chance that a dive keeps sheets of the best plan, and else of this many best loads; and its work. */
  diveFromPlan: 0.5,
  divedLoads: 100,
  diveWork: 500,
  /** Pricing starts from one of this many best loads, and walks this many steps at this temperature. */
  pricedLoads: 1000,
  pricingWalk: 10,
  pricingHeat: 0.05,
  /** The most copies that such a step takes off, and the chance that it passes over a kind. */
  pricingRuin: 4,
  pricingSkip: 0.2,
  /** Under this many mean part areas, pricing only shifts pieces to make room for a copy. */
  hastyArea: 0.5,
  /** The most sheets whose best order is found exactly. */
  exactOrderSheets: 12,

  // MILP.
  /** The most copies in a model, and the most pairs of a copy with a sheet type, a zone or a defect. */
  milpCopies: 40,
  milpZonePairs: 1000,
  /** The share of the time that waste may take when soft violations are to follow. */
  milpWasteShare: 0.8,
  /** A step of `iterative` may take at least one part in this many of the time left. */
  milpStageShare: 4,
  /** The seconds kept back from the solver, to hand its result over. */
  milpReserve: 0.15,
  /** How far the solver's waste may be off, as a share of the sheet area. */
  milpTolerance: 1e-8,
} as const;
