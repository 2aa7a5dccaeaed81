import { isUpright, piecesOf, type Cut, type Job, type Layout, type Piece } from "@lamiera/model";

/** What a cut leaves on one side of the blade. */
export interface Outcome {
  /** A finished copy, a piece that is cut again later, an offcut that the plan keeps, or scrap. */
  kind: "part" | "piece" | "remnant" | "scrap";
  width: number;
  height: number;
  part?: string;
  /** The numbers that the pieces get, one for each repeat. */
  pieces: number[];
}

/** One line of the operator's list: a setting of the back gauge, and the cuts made at it. */
export interface CutStep {
  /** From 1. The pictures show it at the step's first cut. */
  number: number;
  /** The piece in hand, with its size before the step. The sheet is piece 1, and what stays in hand keeps its number. */
  piece: number;
  width: number;
  height: number;
  /** The piece's edge that faces the gauge, as the picture shows it. */
  edge: "left" | "right" | "bottom" | "top";
  /** Whether that is another edge than at the cut before. A sheet starts with its left. */
  turned: boolean;
  /** The size of what comes off. It is 0 where the kerf takes all of it. */
  gauge: number;
  /** With a gauge of 0: how much the blade takes off the edge, which may be less than its kerf. */
  skim?: number;
  /** The step's repeats. */
  cuts: Cut[];
  /** What each cut takes off. */
  off: Outcome;
  /** What stays in hand after the step, if it is cut no further. */
  rest?: Outcome;
}

/** A piece that waits to be cut: its number, and the edge that lay towards the gauge. */
interface Waiting {
  number: number;
  edge: CutStep["edge"];
}

/** The operator's list for a layout. It is empty unless the job is a guillotine job. */
export function cutSteps(job: Job, layout: Layout): CutStep[] {
  const pieces = piecesOf(job, layout);
  const byCut = new Map(pieces.flatMap((piece) => (piece.split ? [[piece.split.cut, piece]] : [])));
  const waiting = new Map<Piece, Waiting>([[pieces[0], { number: 1, edge: "left" }]]);
  const steps: CutStep[] = [];
  let numbered = 1;
  for (const cut of layout.cuts ?? []) {
    const piece = byCut.get(cut);
    const state = piece && waiting.get(piece);
    if (!piece?.split || !state) continue;
    const { low, high } = piece.split;
    const isLowOff = takesLowOff(piece.split);
    const [off, kept] = isLowOff ? [low, high] : [high, low];
    const edge = isUpright(cut) ? (isLowOff ? "left" : "right") : isLowOff ? "bottom" : "top";
    const outcome = outcomeOf(off, layout);
    if (off?.split) {
      outcome.pieces.push(++numbered);
      waiting.set(off, { number: numbered, edge });
    }
    if (kept) waiting.set(kept, { number: state.number, edge });

    const side = isUpright(cut) ? "width" : "height";
    const gauge = outcome[side];
    const skim = off ? undefined : piece[side] - (kept?.[side] ?? 0);
    const turned = edge !== state.edge;
    const rest = kept && !kept.split ? outcomeOf(kept, layout) : undefined;
    const last = steps.at(-1);
    const isRepeat = last?.piece === state.number && !turned && last.gauge === gauge && last.skim === skim;
    if (isRepeat && isAlike(last.off, outcome)) {
      last.cuts.push(cut);
      last.off.pieces.push(...outcome.pieces);
      last.rest = rest;
    } else {
      const { width, height } = piece;
      const number = steps.length + 1;
      steps.push({
        number,
        piece: state.number,
        width,
        height,
        edge,
        turned,
        gauge,
        skim,
        cuts: [cut],
        off: outcome,
        rest,
      });
    }
  }
  return steps;
}

/** The gauge sets the size of the side that is finished first, and never that of a leftover which could stay in hand. */
function takesLowOff({ cut, low, high }: NonNullable<Piece["split"]>): boolean {
  const goesOn = (side?: Piece): boolean => !!side?.split && isUpright(side.split.cut) === isUpright(cut);
  const isLeftover = (side?: Piece): boolean => !side?.split && !side?.copy;
  if (goesOn(low) !== goesOn(high)) return goesOn(high);
  return !isLeftover(low) || !high?.copy;
}

function outcomeOf(piece: Piece | undefined, { remnants = [] }: Layout): Outcome {
  if (!piece) return { kind: "scrap", width: 0, height: 0, pieces: [] };
  const { x, y, width, height, split, copy } = piece;
  if (copy) return { kind: "part", width, height, part: copy.part, pieces: [] };
  const isKept = remnants.some(
    (kept) =>
      kept.x < x + width - 1e-6 &&
      x + 1e-6 < kept.x + kept.width &&
      kept.y < y + height - 1e-6 &&
      y + 1e-6 < kept.y + kept.height,
  );
  return { kind: split ? "piece" : isKept ? "remnant" : "scrap", width, height, pieces: [] };
}

function isAlike(a: Outcome, b: Outcome): boolean {
  return a.kind === b.kind && a.part === b.part;
}
