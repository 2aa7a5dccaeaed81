import { boundsOf, boundsOfSegments, boxAt, boxHolds, distance, ringOf, sizeOf } from "@lamiera/geometry";
import type { DrawingText, Point, Rect } from "@lamiera/model";
import type { Contours } from "../contours";
import type { Loop } from "../contours/loop";
import { figure, type Report } from "../sketch/report";

/** The captions of a title block, in the languages most often met. */
const CAPTION =
  /\b(scale|drawn|checked|approved|title|dwg|drawing|sheet|rev|revision|date|material|weight|ma(?:ss|ß)stab|datum|gezeichnet|gepr|blatt|werkstoff|benennung|scala|data|disegn|foglio|materiale|chelle|dessin|escala|fecha)(?![a-z]{4})/gi;

const FRAME = {
  /** Different captions that make a title block. */
  captions: 3,
  /** The longer side of a sheet of paper over its shorter, with or without margins. */
  leastAspect: 1.2,
  mostAspect: 1.7,
  /** A rectangle with this share of the frame's width and height is another line of its border. */
  borderShare: 0.85,
  /** Some contour in a frame has this share of its size; the holes of a name plate have not. */
  partShare: 0.12,
  /** A title block reaches past its captions by this share of the frame's size... */
  titleReach: 0.03,
  /** ...and covers at most this share of its area. */
  titleShare: 0.4,
} as const;

/** Removes each drawing frame that a title block gives away, with its border and the title block's own lines. Tells whether it did. */
export function dropFrames(contours: Contours, texts: DrawingText[], report: Report): boolean {
  const captions = texts.filter(({ text }) => text.match(CAPTION));
  if (captions.length === 0) return false;
  const dropped = new Set<Loop>();
  for (const frame of contours.loops.filter(isLikePaper).sort((a, b) => b.area - a.area)) {
    if (dropped.has(frame)) continue;
    report.allowance.spend("comparisons", captions.length);
    const title = titleBlockOf(frame.box, captions);
    if (!title) continue;
    report.allowance.spend("comparisons", contours.loops.length + 10 * contours.open.length);
    const within = contours.loops.filter(({ box }) => boxHolds(frame.box, box, frame.tolerance));
    const borders = within.filter(
      (loop) => isRectangle(loop) && loop.area >= FRAME.borderShare ** 2 * frame.area,
    );
    const field = borders.reduce((a, b) => (b.area < a.area ? b : a)).box;
    const isFurniture = (box: Rect): boolean =>
      boxHolds(title, box, frame.tolerance) || !boxHolds(field, box, -frame.tolerance);
    if (!within.some(({ box }) => !isFurniture(box) && sizeOf(box) >= FRAME.partShare * sizeOf(field)))
      continue;

    for (const loop of within) if (isFurniture(loop.box)) dropped.add(loop);
    contours.open = contours.open.filter(({ segments }) => {
      const box = boundsOfSegments(segments);
      return !boxHolds(frame.box, box, frame.tolerance) || !isFurniture(box);
    });
    const size = `${figure(frame.box.width)} x ${figure(frame.box.height)} mm`;
    const message = `a drawing frame of ${size} and its title block are left out. Check that the parts are drawn full size, and that none is a side view. If it is a part, set --frame keep`;
    report.warnAt(frame.start, "drawing frames", message);
  }
  contours.loops = contours.loops.filter((loop) => !dropped.has(loop));
  return dropped.size > 0;
}

export function isRectangle({ area, box }: Loop): boolean {
  return area >= 0.999 * box.width * box.height;
}

function isLikePaper(loop: Loop): boolean {
  const aspect = sizeOf(loop.box) / Math.min(loop.box.width, loop.box.height);
  return isRectangle(loop) && aspect >= FRAME.leastAspect && aspect <= FRAME.mostAspect;
}

/** From the captions in the frame's lower part to its nearest corner, if there are enough of them. */
function titleBlockOf(frame: Rect, captions: DrawingText[]): Rect | undefined {
  const foot = { ...frame, height: frame.height * FRAME.titleShare };
  const found = captions.filter(({ at }) => boxHolds(foot, boxAt(at)));
  const words = new Set(found.flatMap(({ text }) => text.toLowerCase().match(CAPTION) ?? []));
  if (words.size < FRAME.captions) return undefined;
  const anchors = found.map(({ at }) => at);
  const span = boundsOf(anchors);
  const middle: Point = [span.x + span.width / 2, span.y];
  const [left, right] = ringOf(frame);
  const corner = distance(left, middle) < distance(right, middle) / 2 ? left : right;
  const { x, y, width, height } = boundsOf([...anchors, corner]);
  const reach = FRAME.titleReach * sizeOf(frame);
  return { x: x - reach, y, width: width + 2 * reach, height: height + reach };
}
