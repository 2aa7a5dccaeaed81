/** The tuned constants of the starts, and of the geometry that they share with the search. Lengths are scaled. */
export const START_TUNING = {
  /** A part with this many copies may be laid as a lattice. */
  latticeCopies: 6,
  /** How many shapes, places of a pair's second copy, shifts and their halvings are tried, and how many pairs kept. */
  lattice: { shapes: 8, offsets: 40, shifts: 12, refinements: 10, pairs: 10 },
  /** As a place for the second copy, a corner is worth this many times the length of its edges. */
  cornerWorth: { notch: 4, tip: 0.3 },
  /** Lattices whose period or pitch goes more often into the cell's reach are too costly to check. */
  latticeSteps: 600,
  /** Blocks are tried at several depths into the ragged front, on some copies, by their front and their mean reach. */
  block: {
    depths: 8,
    trialCopies: 1500,
    meanWeight: 1e-3,
    /** Among obstacles, the best few are also moved in so many steps along each axis. */
    moved: 4,
    offsets: 7,
    /** A lattice is not laid if a stretch as long as the part has more points than this, as that of a hair has. */
    mostPoints: 25_000,
    /** Millions of a small part's points may be occupied. One block, and all trials, end past so many. */
    mostRefused: { inBlock: 100_000, inTrials: 1_000_000 },
  },
  /** A layout is built in pages of about this many copies, each filled before the next. */
  pageCopies: 400,
  /** Copies placed between two looks at the clock and at the page. */
  batch: 16,
  /** Rounds of samples in vain before a copy gives up: one for this many copies in reach, within bounds. */
  tries: { copiesForOne: 6, least: 4, most: 24 },
  /** Samples go this many of the part's radii beyond the front. */
  radiiAhead: 3,
  /** After this many parts in a row find no room, those above this share of their size are passed over. */
  skipping: { failures: 6, size: 0.93 },
  /** A construction is on time while it has used less than the first share of the time, and the second in step. */
  pace: { headStart: 0.15, inStep: 0.6 },
  /** The most ways of choosing grains that are tried with each stock. */
  grainChoices: 16,
  /** The share of the time for the starts after the first. */
  constructionShare: 0.15,

  /** What lies between the stock's outline and its bounds reaches beyond them by this share of their size. */
  pocketOverhang: 0.1,
  /** For placing boxes, an obstacle is cut into upright slabs of about this width, and at most so many. */
  slabs: { width: 3, most: 32 },
  /** Sheets whose metal costs less than this share of another's are tried before it. */
  bargain: 0.9,

  /** Corners are rounded, to this share of their radius, if the radius is at least `from` of the part's size. */
  rounding: { from: 0.2, error: 5e-5 },
  /** A part is snug in a hole if it covers this share of it. */
  snugShare: { least: 0.93, most: 1.002 },
  /** A notch may lock a part if its sides are parallel within so many degrees or close in, and it is this share of the area. */
  locks: { degrees: 0.1, leastShare: 0.002, mostParts: 40, mostCorners: 48 },

  angles: {
    /** Angles are scanned in these steps, and slants this near are one. */
    scanStep: 1,
    alike: 0.5,
    /** An edge is long from this share of the stock's shorter side, or of the part. So many of their slants count. */
    longEdge: 0.4,
    slants: 2,
    /** The steepest angle is taken up if it leaves this share of the length, for at most so many sizes of stock. */
    shorter: 0.98,
    rooms: 3,
    /** How many of the job's holes and of a hull's edges suggest angles, and the most that a part is given. */
    holes: 12,
    restingEdges: 3,
    most: 24,
  },
  /** A part is placed exactly in holes up to `largestRatio` times its area, until `work` lines have been looked at. */
  holes: { largestRatio: 60, work: 12_000, keptFillings: 5000, skipping: { failures: 4, size: 0.85 } },
  /** Holes are not matched against parts in a job with more parts than this. */
  mostMatchedParts: 2000,
  /** A sheet is also filled in the order of value if the parts' values for their area differ by this factor. */
  unlikeValues: 1.02,
  /** Layouts of up to `mostCopies` are also filled by corners, each until `work` lines have been looked at. So many count as a move. */
  corners: { mostCopies: 10, work: 60_000, workInMove: 20 },
  mixing: {
    /** Lattices are mixed for a part with this many copies, or this share of the job's area. */
    leastCopies: 24,
    leastShare: 0.6,
    /** The most copies in a mix, the most lattices, and the lattice points visited in choosing a first block. */
    mostCopies: 4000,
    lattices: 32,
    work: 400_000,
    /** The length of a mix is first tried at this share of a single block's, and then halved so often. */
    firstLength: 0.85,
    halvings: 14,
    /** A staggered lattice is also stretched to span the stock with up to so many half periods fewer, of at most `longestStretch`. */
    stretches: 2,
    longestStretch: 200,
    /** The share of the tolerance by which a block may exceed its room. */
    slack: 0.05,
  },
  /** Two parts make a unit if their box is `saving` of their two and `leastFill` full. Pairs are sought among few parts. */
  pairs: { saving: 0.85, leastFill: 0.7, shapes: 8, mostParts: { withOthers: 8, withItself: 24 } },
  boxes: {
    /** The share of their boxes that parts cover if they are as good as rectangles, and if boxes suit them well. */
    plainFill: 0.93,
    goodFill: 0.78,
    /** Other parts go to the rectangle solver only if their boxes, packed this densely, would beat the incumbent. */
    hopedDensity: { small: 0.75, large: 0.92 },
    /** The search gains much on its start with up to this many units, so boxes must promise more. */
    smallJob: 100,
    /** The share of the time that it gets. Rectangles on sheets get it till `plain`, and shapes before it till `shapes`. */
    shares: { brief: 0.15, plain: 0.7, shapes: 0.1 },
    /** How many lengths of a coil are tried, for at most how many boxes. */
    coilRounds: 5,
    mostOnCoil: 1000,
    /** One sheet of up to `mostCopies` is packed until about `copies` have been placed in all, in at most `tries`. */
    sheet: { mostCopies: 1000, copies: 10_000, tries: 150 },
  },

  /** The cache of the kernel that gives exact contacts. */
  contactCacheBytes: 32 * 2 ** 20,
  /** The most outlines of contact that are kept outside it. */
  keptContacts: 2000,
  /** How much a copy in a corner prefers the low side, against 1 for the low end. */
  sidePull: 1e-3,
};
