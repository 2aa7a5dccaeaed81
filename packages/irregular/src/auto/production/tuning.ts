/** The constants of the search for repeated layouts. A density is a share of a stock's capacity. */
export const PRODUCTION_TUNING = {
  /** Layouts may repeat if parts with several copies make up this share of the order, and it takes so many layouts. A stage of precedence needs so many sheets' area. */
  repeatable: { share: 0.5, layouts: 3, stageSheets: 2 },
  /** The share of the time for patterns: by whether one separation takes the whole job, and if many repeats are likely. */
  shares: { small: { few: 0.25, many: 0.6 }, large: { few: 0.5, many: 1 } },
  manyRepeats: 5,
  /** The most that they get on an endless coil and with soft precedence. */
  coilShare: 0.6,
  softShare: 0.75,
  /** Each pass makes a whole plan. The early ones take these shares of the time, and `finishing` is kept for the tail. */
  earlyPasses: [0.05, 0.13],
  finishing: 0.06,
  /** A plan of more distinct layouts replaces one of at most so many only if it costs less, and then at the end. */
  fewLayouts: 10,
  /** On a coil, patterns are given up if the early passes cost this much more than the best start. */
  hopelessExcess: 0.015,
  /** Finishing borrows a sheet from so many patterns, if the last sheet is used for less than this share. */
  borrowing: { patterns: 2, lastShare: 0.4 },
  /** An order of at most so many sheets and copies is left to the search for small jobs. */
  residue: { sheets: 3, copies: 120, stocks: 3 },
  /** A copy's plain value is the mean of its own and its hull's area, to this power. */
  valuePower: 1.05,
  /** The likely cost of a stock is raised by up to this share by chance, so that passes try different ones. */
  stockNoise: 0.03,

  kits: {
    mostSheets: 3,
    /** A kit of several sheets has at most this many copies. */
    mostCopies: 130,
    /** A kit that divides the order is tried if it is at most this much denser than what was reached, and one copy more. */
    reach: 0.06,
    exactTries: 3,
    /** It gets this share of a pass. */
    exactShare: 0.65,
    /** Large parts get their share of a kit this much larger, since it is topped up with small ones. */
    largeFirst: 1.04,
    /** What a kit leaves may lean to large parts by this share of its area, drawn anew for each pass. */
    lean: { least: 0.1, most: 0.3 },
    /** To come nearer to the area wanted, a kit may be cut down to this share as often. */
    fewerTimes: 0.9,
    /** The limits leave so many typical copies spare, for the filler to choose from. */
    spare: 1.5,
    /** A kit that fits grows by the first density if it took less than `quick` of its time, or else by the second. */
    growth: { large: 0.025, small: 0.01, quick: 0.12 },
    /** The share of a pattern's time in which its kit may grow. The filler has the rest. */
    stripShare: 0.6,
    /**
     * The filler does all with fewer typical copies on a sheet, where a kit is unlikely to end at the wall, and with more
     * copies, where a strip shortens too slowly.
     */
    growsWith: { least: 10, most: 600 },
    /** The filler gives up after this many trades without a better sheet. */
    patience: 600,
    /** A pattern gets this share of the time left, and the second times the share of the order that it covers. */
    time: { least: 0.01, covered: 0.9 },
  },

  pricing: {
    /** It serves orders of at most so many parts. */
    mostParts: 80,
    /** Typical copies on a sheet, times the root of the count of parts: below these all workers price, or every other one. */
    hardness: { always: 32, shared: 55 },
    /** A pass takes this share of the time: the first share of that for the whole order, and the second for each rest. */
    passShare: 0.09,
    shares: { whole: 0.65, rest: 0.2 },
    /** The filler gives up after so many trades without a better sheet. By this chance it starts from an empty one. */
    patience: 25,
    freshness: 0.15,
    /** The share of the plain values in those that the filler gets. */
    smoothing: { least: 0.05, most: 0.6 },
    /** A dive leaves so many sheets to the search for small jobs, and keeps up to this share of a sheet back for them. */
    residueSheets: 2.2,
    reserve: 0.6,
    /** Once it is this share of a sheet over its target, kits do the rest. */
    failure: 0.7,
    /** How often it aims at a sheet less, where that may just be possible, rather than at fewer layouts. */
    ambition: 0.7,
    /** As multiples of the dearest stock's cost for an area: that of leaving it out, and the least of any stock. */
    penalty: 100,
    leastRate: 1e-3,
    /** So many terms of the covering programme count as a move. */
    termsInMove: 5000,
    /**
     * So many series are put to the test of the programme, every other one at most this share as long as the one before.
     * A series may use up `greed` times its share of the slack.
     */
    dive: { tries: 14, shorter: 0.95, greed: 1.3 },
  },

  strip: {
    /** A kit is given up while it overhangs by more than this for each factor of e in the time that it may yet get. */
    gainWithTime: 0.018,
    /** But not before it has had this share of that time. */
    trial: 0.15,
    /** It is also given up after this many moves without gain, times the cube of its copies. */
    stall: 60,
    /** A kit that divides the job gets all the time, in slices of this share, after the early passes or once within this overhang. */
    slice: 0.04,
    promising: 0.025,
    /** Within this overhang the true walls are tried. */
    nearWalls: 0.01,
    /**
     * Small steps are taken `within` this overhang, and for the last share of the time. They shrink with each failure, and
     * after `patience` failures they are taken a quarter as often.
     */
    compress: { within: 0.012, lastShare: 0.1, step: 0.0012, shrink: 0.7, leastStep: 0.00005, patience: 5 },
  },

  /** Lengths of coil are filled for the first share of a pass, and then shortened for the second share of the rest. */
  lengths: { filling: 0.65, shortening: 0.9 },
  /** A stretch of endless coil is about this many widths long, within these counts of copies. */
  stretch: { widths: 1.5, leastCopies: 40, mostCopies: 200, latitude: 1.6, least: 3, halvings: 10 },
};
