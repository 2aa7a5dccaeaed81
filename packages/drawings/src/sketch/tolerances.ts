/** The lengths, in mm, and the shares by which a drawing is read. */
export const TOLERANCES = {
  /** Points this close are one point. Below the narrowest tear reliefs that CAD programs draw. */
  snap: 0.001,
  /** Rounding noise: a difference this small is left alone. */
  noise: 1e-7,
  /** The default for joining loose ends. */
  gap: 0.05,
  /** A line that runs this far past a corner of a contour was meant to end there. */
  overshoot: 3,
  /** The least by which extension lines pass their dimension line. */
  extension: 0.5,
  /** A loop of this size at a corner of a contour is no hole, and is not cut. */
  curl: 0.5,
  /** A larger loop, up to an overshoot and this share of its contour's size, is made by ends that cross. */
  twistShare: 0.1,
  /** The default for how far outside a true curve its polygon may lie... */
  curve: 0.05,
  /** ...which is tightened until the polygons overstate a part's net area by about this share at most. */
  areaShare: 0.002,
  /** Contours this close all along are one contour drawn twice: no machine cuts so thin a web... */
  twin: 0.08,
  /** ...unless they are so small that this share of their size is less. */
  twinShare: 0.02,
  /** A contour smaller than this is a stray dot. */
  speck: 0.02,
  /** A polygon that crosses itself where its curves do not is mended if no point of it is left farther out than this... */
  twistReach: 0.1,
  /** ...and its area changes by less than this, in square mm. */
  twistArea: 1,
  /** Open lines are a broken contour if their gaps come to less than this share of their length... */
  brokenShare: 0.5,
  /** ...or this share inside a part, where lances and slits are open by design. */
  brokenShareInPart: 0.05,
  /** The tabs of a knockout come to at most this share of its length... */
  tabShare: 0.15,
  /** ...or this share, if they are several on a circle. With one wide gap, a circle stands for a thread. */
  roundTabShare: 0.4,
  /** An edge that is drawn on a layer for marks, as across a bend's zone, is at most this long. */
  bendZone: 30,
  /** The longest head of an arrow. */
  arrowhead: 12,
  /** A broken contour with nothing in it is refused, not just left out, from this share of the largest part's size. */
  brokenSizeShare: 0.1,
  /** Two circles about one centre are a countersunk hole up to this outer diameter... */
  countersinkDiameter: 50,
  /** ...if the inner one has at least this share of it. */
  countersinkShare: 0.25,
  /** A part whose mean width is less than this is more likely the two edges of a thick line. */
  hairline: 0.25,
} as const;
