/** The tuned constants of the starts, and of the geometry that they share with the search. Lengths are scaled. */
export const START_TUNING = {
  /** What lies between the stock's outline and its bounds reaches beyond them by this share of their size. */
  pocketOverhang: 0.1,
  /** For placing boxes, an obstacle is cut into upright slabs of about this width, and at most so many. */
  slabs: { width: 3, most: 32 },
  /** Sheets whose metal costs less than this share of another's are tried before it. */
  bargain: 0.9,
  /** The cache of the kernel that gives exact contacts. */
  contactCacheBytes: 32 * 2 ** 20,
  /** The most outlines of contact that are kept outside it. */
  keptContacts: 2000,
  /** How much a copy in a corner prefers the low side, against 1 for the low end. */
  sidePull: 1e-3,
};
