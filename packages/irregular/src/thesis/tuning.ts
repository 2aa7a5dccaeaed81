/** Steps and distances are shares of a shape's size: the square root of its box's area. */
export const TUNING = {
  /** A shape may exceed the strip by this share of its shorter side: an exact fit, badly rounded. */
  exactFit: 1e-7,
  /** Uniform samples for one placement, as in the thesis's section 8.4. */
  samples: 100,
  /** How many of the best free samples, redeemed ones included, are refined. */
  refinedSamples: 3,
  /** The weights of a copy's centroid in the local evaluation, which pull it back along the strip and down. */
  gravity: { x: 1, y: 0.1 },

  /** The descent on the overlap metric. */
  redeeming: { firstStep: 0.25, lastStep: 0.06, shrink: 0.75, mostTrials: 40 },
  /** The descent on the local evaluation, for each candidate. */
  refining: { firstStep: 0.2, lastStep: 0.005, shrink: 0.85, mostTrials: 150 },
  /** The same for the winner, which closes the last gaps. */
  closing: { firstStep: 0.01, lastStep: 1e-5, shrink: 0.85, mostTrials: 200 },
  /** The slide along one tangent. */
  sliding: { firstStep: 0.1, lastStep: 0.005, shrink: 0.6, mostTrials: 40 },
  /** An edge this near counts as touching. */
  contactPlay: 0.02,
  /** How often contacts are found anew and slid along. */
  mostSlides: 3,

  /** The directions from which one shape approaches another when the pair is clustered. */
  clusterApproaches: 12,
  /** The mutual positions kept for a pair. */
  clusterPositions: 6,
  /** Positions nearer than this are the same. */
  samePosition: 0.02,
  /** The table is quadratic, so only this many shapes are clustered with those of other parts. */
  clusteredShapes: 48,
  /** The table is consulted for this many of the latest copies. Earlier ones are long since walled in. */
  clusterPartners: 100,

  /** The beam width of the thesis's table 8.12. */
  beamWidth: 2,
  /** The filter width is at most this many times the most orientations of a part (section 8.4). */
  filterPerRotation: 5,
  /** The double search effort stops widening here, which bounds its memory, and runs again with new samples. */
  widestBeam: 10_000,
} as const;
