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
  /** Each pass makes a whole plan. They end at these shares of the time, and the rest is for finishing. */
  passEnds: [0.05, 0.18, 0.93],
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
    /** It gets this share of an early pass. Of the last it gets all, and may overrun it. */
    exactShare: 0.5,
    /** Large parts get their share of a kit this much larger, since it is topped up with small ones. */
    largeFirst: 1.04,
    /** What a kit leaves may lean to large parts by this share of its area, drawn anew for each pass. */
    lean: { least: 0.1, most: 0.3 },
    /** The limits leave so many typical copies spare, for the filler to choose from. */
    spare: 1.5,
    /** A kit that fits grows by the first density if it took less than `quick` of its time, or else by the second. */
    growth: { large: 0.025, small: 0.01, quick: 0.12 },
    /** The share of a pattern's time in which its kit may grow. The filler has the rest. */
    stripShare: 0.75,
    /** With fewer typical copies on a sheet, a kit of any size is unlikely to end at the wall, and the filler does all. */
    leastCopies: 10,
    /** The filler gives up after this many trades without a better sheet. */
    patience: 600,
    /** A pattern gets this share of the time left, and the second times the share of the order that it covers. */
    time: { least: 0.01, covered: 0.9 },
  },

  strip: {
    /** A kit is given up while it overhangs by more than this for each factor of e in the time that it may yet get. */
    gainWithTime: 0.012,
    /** It is also given up after this many moves without gain, times the cube of its copies. */
    stall: 60,
    /** Within the first overhang the true walls are tried, and within the second small steps, until so many fail. */
    nearWalls: 0.02,
    nearCompress: 0.007,
    compress: { step: 0.0015, shrink: 0.6, failures: 5 },
  },

  /** A stretch of endless coil is about this many widths long, within these counts of copies. */
  stretch: { widths: 1.5, leastCopies: 40, mostCopies: 200, latitude: 1.6, least: 3, halvings: 10 },
};
