/** Every tuning constant of the punching methods. */
export const TUNING = {
  /** After a report, none follows for this many times as long as it took... */
  reportSpacing: 12,
  /** ...but one comes this many times that long before the deadline. */
  lastReportLead: 4,
  /** Seconds after which a method of the thesis that has no draft yet reports a quick one to stand in. */
  standInAfter: 0.5,
  /** The widths of `bs` when none are given: of its beam, and of its filter for each rotation. */
  beamWidth: 10,
  filterPerRotation: 5,

  /** The most free spaces that a layout keeps, and how many it is then cut down to. */
  mostSpaces: 120,
  keptSpaces: 90,
  /** From this many copies on, a layout lists them in a grid of so many cells a side. */
  crowdedCopies: 400,
  gridCells: 48,
  /** The weight of a fit rule's second criterion. */
  tieBreak: 1e-3,

  // The schedule of `auto`. Work is counted in iterations.
  /** The work of one turn of a tactic. */
  turn: 100,
  /** The work between two looks at what other workers have found. */
  exchangeEvery: 500,
  /** From this share of the budget on, soft violations come first; from the next, the remnant. */
  softFrom: 0.8,
  remnantFrom: 0.96,
  /** The share of the budget that one kit gets, where the quantities have a common factor. */
  kitShare: 0.15,
  /** Layouts may repeat from this mean quantity on, by area. Sheets of up to so many copies are sparse. */
  repeatQuantity: 4,
  sparseCopies: 10,
  /** The shares of the tactics on layouts, where cheaper stock has 1. */
  layoutShares: {
    patterns: { first: 100, small: 0.05, smallPriced: 0.5, crowded: 0.1, sparse: 1, repeated: 4 },
    layouts: 0.5,
    heldLayouts: 2,
    lateLayouts: 10,
    provenLayouts: 60,
    settledPatterns: 0.3,
    optional: 0.7,
    soft: 0.05,
    latePolish: 4,
    remnant: 0.01,
    lateRemnant: 20,
  },
  /** On a small job, the work after which the tactics on layouts keep only this much of their shares. */
  smallWarmUp: 2000,
  smallLayoutShare: 0.08,
  /** After a proof, the search ends after this much fruitless work for each copy, and at most in all. */
  finishPatience: 100,
  finishPatienceCap: 20_000,
  /** That cap is so many times as high where layouts may repeat. */
  repeatPatience: 4,
  /** The most of the last sheet's used length that one attempt takes off. */
  remnantLeap: 0.15,
  /** An attempt may take a turn and this share of the fruitless work. To start one, so many sheets cost an iteration. */
  remnantPersistence: 0.25,
  sheetsPerIteration: 8,
  /** The chances that it keeps to the last sheet, without soft levels and with them, and to the larger strip. */
  remnantAlone: 0.3,
  remnantAloneIfSoft: 0.7,
  remnantSameSide: 0.7,

  /** What waste counts for in the search of a priced job, beside the same area of the cheapest stock. */
  wasteWeight: 1e-6,
  /** The most terms or nodes that a lower bound on the cost may take. */
  boundEffort: 100_000,
  /** Its dual feasible functions: the steps into which they round a side, and the twentieths that they clip. */
  boundSteps: [1, 2, 3, 4],
  boundClips: [2, 3, 4, 5, 6, 7, 8, 9],

  // Ruin and recreate on layouts.
  /** The most sheets, and the most copies of each, that one step ruins. */
  ruinedSheets: 3,
  ruinedCopies: 10,
  /** The ruined region is this many times as high as it is wide. */
  ruinStretches: [0.02, 1, 1, 50],
  /** Fuller sheets are left as they were built: one step on them would take too long. */
  mostCopiesToRuin: 1200,
  /** A step that keeps more copies than this on a sheet counts as more iterations, by this power. */
  copiesPerIteration: 16,
  workExponent: 1.5,
  /** In drafts of more sheets, a step looks at only this many, and squeezing draws this many. */
  sheetsInView: 40,
  drawnSheets: 10,
  /** The most waiting copies, and optional parts, that one step tries. */
  waitingInView: 24,
  optionalInView: 10,
  /** The chance of overlooking a place. */
  blink: 0.03,
  /** The chance that a step draws its fit rule from the two best-fit rules alone. */
  bestFitRules: 0.75,
  /** The chances that squeezing sorts by weight, and that under hard precedence it ruins a copy's own sheet. */
  sortByWeight: 0.5,
  stayAtAnchor: 0.1,
  /** The chances that polishing places compulsory copies first, and that it deals copies by soft level. */
  compulsoryFirst: 0.7,
  dealByLevel: 0.7,
  /** Sort keys are scaled by up to this much at random. */
  orderNoise: 0.6,
  /** A waiting part's weight grows by this share of its area at each step. */
  weightGrowth: 0.002,
  /** Temperatures, in mean part areas. */
  squeezeHeat: 0.02,
  polishHeat: 0.02,
  /** The temperature when soft violations are annealed, in violations. */
  softHeat: 0.5,
  /** While polishing, the sheets are put in order once in as many turns as there are sheets, over this. */
  reorderRate: 4,
  /** The chance that a step changes sheet types, that it opens a vacant slot, and that it spends all it may. */
  retype: 0.1,
  retypeVacant: 0.5,
  retypeLargest: 0.8,
  /** The most copies on a sheet that is emptied to change its type. */
  mostCopiesToRetype: 200,
  /** Steps without success after which squeezing starts afresh, and their growth each time. */
  squeezePatience: 20_000,
  patienceGrowth: 1.5,
  /** Up to this many sheets, their order is improved by moving each to its best place. */
  reorderedSheets: 60,

  // Patterns.
  /** So many terms of the pattern search, and so many copies handed to it, count as an iteration. */
  patternTermsPerIteration: 2500,
  learntCopiesPerIteration: 50,
  /** After the incumbent is handed to it, that does not happen again for this many times the work. */
  followSpacing: 30,
  /** A plan of so many layouts, cut so often on average, and of up to so many copies, is held back to be simplified... */
  heldLayouts: { least: 7, most: 26 },
  heldRepeats: 1.5,
  heldCopies: 20_000,
  /** ...for this much work or this share of the budget, by whether its cost looks final, and never later than this. */
  holds: { open: { work: 120_000, share: 0.55 }, settled: { work: 300_000, share: 1 } },
  holdingUntil: 0.85,
  /** The tries at laying a plan's emptiest sheet to one side. */
  compactingTries: 12,
  /** The most repeated sheets that one attempt at cheaper stock may change. */
  squeezedRepeats: 32,
  /** While it works on up to so many sheets, they go into the pool after each turn. */
  pooledWindow: 120,
  /** In a draft of more sheets, a wider remnant is not sought by changing repeated ones. */
  remnantRepeats: 12,

  // Small jobs.
  /** The most copies of a job, optional ones included, that is solved by sets. */
  smallCopies: 48,
  /** With more mixes of sheet types than this, their range of cost is halved, up to so many times. */
  mostMixes: 3000,
  mixHalvings: 8,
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
  hintedCopies: 5,
  hintedEffort: 25,
  /** For each copy beyond this many, a set is asked for once more before it is searched from scratch. */
  searchedCopies: 8,
  /** The most nodes for a set that is asked for outside a proof. */
  mostAskedEffort: 50_000,
  /** For this many nodes of exact search, the oracle makes one try with the heuristic packer. */
  nodesPerPacking: 600,
  /** The most such tries at a time, how many share an order, and their chance of overlooking a place. */
  mostPackings: 200,
  packingsPerSort: 4,
  packingBlink: 0.1,
  /** The nodes that a new set counts for; a copy placed; a load priced or sorted; a sheet or subset put in order. */
  nodesPerLoad: 6,
  nodesPerPlacement: 2,
  nodesPerPricedLoad: 0.25,
  nodesPerSortedLoad: 0.5,
  nodesPerOrdering: 0.5,
  nodesPerSubset: 0.25,
  /** Branch and bound looks at the clock once in this many nodes. */
  nodesPerClockLook: 64,
  /** The work that a mix gets in the prover's first round, and in a later one as a share of all that it has had. */
  firstProofWork: 100,
  proofGrowth: 0.5,
  /** The most nodes of exact search that the prover gives one set, and the factor for a set of a better draft. */
  mostProofEffort: 800_000,
  concludingEffort: 4,
  /** The chance that it seeks fewer soft violations while the waste is in doubt. */
  earlySoftProof: 0.2,
  /** The prover asks ahead about copies that would take at least this share of a sheet's free area. */
  lookAheadShare: 0.2,
  /** The nodes that it gives such a question, and those for any other as a share of the iterations that the mix has. */
  lookAheadEffort: 600,
  proofEffortShare: 4,
  /** Annealing: the temperature in mean part areas, and how much more a compulsory copy weighs than an optional. */
  annealHeat: 0.08,
  compulsoryWeight: 2,
  /** A step sorts compulsory copies as if they were one of these times as large. */
  compulsoryUrgencies: [1, 2, 100],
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
  provingUntil: 0.2,
  earlyProofShare: 0.6,
  lateProofShare: 0.15,
  /** It goes on with this share while the open mixes are searched so far on average. */
  hopefulProofShare: 0.9,
  hopefulProof: 0.03,
  /** How the rest of the work is shared among the tactics that improve. */
  annealShare: 0.05,
  enumerationShare: 0.2,
  priceShare: 0.1,
  coverShare: 0.15,
  diveShare: 0.5,
  /** Enumeration expects this share of the small copies to fit, and wants loads within this share of the gap. */
  enumerationLuck: 0.3,
  enumerationGap: 0.5,
  /** The share of the parts that are major in its first round. */
  firstMajorShare: 0.5,
  /** The most loads in the pool. */
  pooledLoads: 8000,
  /** The loads that each round of sifting adds to the linear programme, and the most rounds. */
  siftedLoads: 400,
  siftingRounds: 4,
  /** A reduced cost, in mean part areas, that is only rounding. */
  negligibleCost: 1e-5,
  /** The cost of covering a copy with no load, in dearest sheets. */
  uncoveredCost: 2,
  /** The loads that the first search for a cover goes through, and the most that any such search looks at in all. */
  firstCoverWidth: 1000,
  coverTerms: 1_000_000,
  /** The factors of that width after a search that ends, and after one that is cut short. */
  coverWidening: 1.3,
  coverNarrowing: 0.6,
  /** This many looks at a load count as one search node. */
  termsPerNode: 15,
  /** The most of the job's area that a cover leaves to annealing, the covers that get it, and its heat. */
  minorShare: 0.25,
  repairedCovers: 12,
  repairHeat: 0.02,
  /** It takes this many steps over the share by which it misses the best waste, and no more than the next. */
  repairPatience: 2,
  mostRepairSteps: 60,
  /** The chance that a dive keeps sheets of the best draft, and else of this many best loads; and its work. */
  diveFromDraft: 0.5,
  divedLoads: 100,
  diveWork: 500,
  /** The chance that it has two empty sheets rather than three. */
  diveOnTwoSheets: 0.8,
  /** Pricing starts from one of this many best loads, and walks this many steps at this temperature. */
  pricedLoads: 1000,
  pricingWalk: 10,
  pricingHeat: 0.05,
  /** The most copies that such a step takes off, and the chance that it passes over a part. */
  pricingRuin: 4,
  pricingSkip: 0.2,
  /** Under this many mean part areas, pricing only shifts copies to make room for a copy. */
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
  /** How far the solver's waste may be off, as a share of the cost, and how far a constraint may. */
  milpTolerance: 1e-8,
  milpFeasibility: 1e-7,
  /** How far a sum of prices may be off by rounding, in sheets. */
  milpPriceSlack: 1e-6,
} as const;
