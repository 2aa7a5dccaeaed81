import { programsOf } from "@lamiera/engine/browser";
import { angleOf, distance, minus, normalAngle, polar } from "@lamiera/geometry";
import {
  InputError,
  metalJobOfLayout,
  piecesOf,
  type Layout,
  type Plan,
  type Point,
  type Rect,
} from "@lamiera/model";
import { countText, cutSteps, cutTable, cuttingFacts, decimal, Report, type Program } from "@lamiera/outputs";
import { TrackWriter, type Pen, type Track } from "../painter/track";
import { inShopWords, outsideNames } from "./words";

type Stroke = Program["toolpath"]["strokes"][number];

/** Something that the operator must know, and where on the layout it is. */
export interface Remark {
  text: string;
  at?: Point;
}

/** A line of the guillotine operator's list: what to do, and what it does. */
export interface ShearStep {
  order: string;
  details: string[];
}

/** How one layout is cut. */
export interface CuttingOrder {
  track: Track;
  facts: string[];
  /** What each step cuts. */
  titles: string[];
  /** Guillotine: the operator's list, and the piece in hand at each step. */
  list?: { steps: ShearStep[]; note?: string };
  pieces?: Rect[];
  /** Why there can be no program. */
  refusal?: Remark;
  warnings: Remark[];
}

/** An arc is drawn in chords of at most so many degrees. */
const CHORD = 6;

const KINDS = { mark: "mark", open: "open cut", hole: "hole", outline: "outline", remnant: "offcut" };

/** The columns of the printed cut list that a step shows too, and what it calls them. */
const DETAILS: Record<string, string | undefined> = {
  Piece: "In hand",
  "Comes off": "Comes off",
  "Left in hand": "Left",
};

export function cuttingOrderOf(plan: Plan, layout: Layout, letter: string): CuttingOrder {
  return plan.job.process === "laser" ? pathOf(plan, layout, letter) : shearOrderOf(plan, layout);
}

function shearOrderOf({ job }: Plan, layout: Layout): CuttingOrder {
  const steps = cutSteps(job, layout);
  const pieceOf = new Map(piecesOf(job, layout).map((piece) => [piece.split?.cut, piece]));
  const writer = new TrackWriter();
  const pieces = steps.map(({ cuts }): Rect => {
    for (const { from, to } of cuts) {
      writer.lineTo(from, "lifted");
      writer.lineTo(to, "cut");
    }
    writer.endStep();
    const { x, y, width, height } = pieceOf.get(cuts[0]) ?? { x: 0, y: 0, ...layout };
    return { x, y, width, height };
  });
  const facts = [
    countText(layout.cuts?.length ?? 0, "cut"),
    countText(steps.length, "gauge setting"),
    countText(steps.filter(({ turned }) => turned).length, "turn"),
  ];
  const { columns, rows, note } = cutTable(job, layout);
  const listed = steps.map(({ turned, edge, gauge, skim, cuts }, row): ShearStep => {
    const setting = `${skim === undefined ? "Gauge" : "Skim"} ${decimal(skim ?? gauge, 4)} ${job.units}`;
    const details = columns.flatMap(({ title }, column) =>
      DETAILS[title] && rows[row][column] ? `${DETAILS[title]}: ${rows[row][column]}` : [],
    );
    return {
      order: cuts.length > 1 ? `${setting}, ${cuts.length} times` : setting,
      details: [`${turned ? "Turn the" : "Lay the"} ${edge} edge to the gauge`, ...details],
    };
  });
  const titles = listed.map(({ order }) => order);
  return { track: writer.track(), facts, titles, list: { steps: listed, note }, pieces, warnings: [] };
}

/** A path that is refused is still drawn, since that shows what is wrong with it. */
function pathOf(whole: Plan, layout: Layout, letter: string): CuttingOrder {
  // The settings of other metals do not hold this one up.
  const plan = { ...whole, job: metalJobOfLayout(whole.job, layout).job, layouts: [layout] };
  const remarkOf = (message: string): Remark => {
    const [, x, y] = /(?<!") at \((-?[\d.]+), (-?[\d.]+)\)/.exec(message) ?? [];
    const text = outsideNames(message, (words) => words.replace(/\blayout 1\b/, `layout ${letter}`));
    return { text: inShopWords(text), at: x ? [Number(x), Number(y)] : undefined };
  };
  let remarks: Pick<CuttingOrder, "refusal" | "warnings">;
  try {
    remarks = { warnings: programsOf(plan).warnings.map(({ message }) => remarkOf(message)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    remarks = { refusal: remarkOf(error.message), warnings: [] };
  }
  const [toolpath] = new Report(plan).toolpaths.values();
  const strokes = toolpath?.strokes ?? [];
  return {
    ...remarks,
    track: trackOf(strokes),
    facts: toolpath ? cuttingFacts(toolpath.measures, plan.job) : [],
    titles: strokes.map(({ kind, part, jointed }) =>
      [part, KINDS[kind], jointed && "with a micro-joint"].filter(Boolean).join(", "),
    ),
  };
}

function trackOf(strokes: Stroke[]): Track {
  const writer = new TrackWriter();
  for (const { kind, pierce, leadIn, moves, leadOut } of strokes) {
    let at = pierce;
    const follow = ({ to, arc }: Stroke["moves"][number], pen: Pen): void => {
      if (arc) {
        const [start, sign] = [angleOf(minus(at, arc.center)), arc.clockwise ? -1 : 1];
        const sweep = normalAngle(sign * (angleOf(minus(to, arc.center)) - start));
        // No arc is over half a turn, so more is the rounding of next to none.
        const chords = sweep > 270 ? 1 : Math.ceil(sweep / CHORD);
        for (let i = 1; i < chords; i++)
          writer.lineTo(
            polar(arc.center, distance(to, arc.center), start + (sign * sweep * i) / chords),
            pen,
          );
      }
      writer.lineTo((at = to), pen);
    };
    writer.lineTo(pierce, "travel");
    if (leadIn) follow(leadIn, "lead");
    for (const move of moves) follow(move, kind === "mark" ? "mark" : "cut");
    if (leadOut) follow(leadOut, "lead");
    writer.endStep();
  }
  return writer.track();
}
