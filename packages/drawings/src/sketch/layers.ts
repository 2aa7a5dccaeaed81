import { boundsOfSegments, sizeOf } from "@lamiera/geometry";
import { InputError, type DrawingText } from "@lamiera/model";
import type { DrawingOptions, PenRole, PenSurvey } from "../types";
import { nameOfIndex } from "./colours";
import { isNamedForCutting, roleOfName, rolesOfLayers, type Role } from "./layer-names";
import { counted, listed, type Report } from "./report";
import type { Pen, Sketch, Stroke } from "./sketch";

export interface SortedStrokes {
  cuts: Stroke[];
  marks: Stroke[];
  texts: DrawingText[];
}

/** A role, or why a stroke has none: `artwork` is a mark for being only filled, and the last two are left out. */
type Fate = Role | "artwork" | "hidden" | "ignore";

const ROLE_OF_FATE: Record<Fate, PenRole["role"]> = {
  cut: "cut",
  mark: "mark",
  artwork: "mark",
  annotation: "ignore",
  hidden: "ignore",
  ignore: "ignore",
};

/** Tells what is cut from what rides along and what is left out. */
export function sortByRole(sketch: Sketch, options: DrawingOptions, report: Report): SortedStrokes {
  const rules = new Rules(sketch, options);
  const fates = rules.fates();
  const having = (fate: Fate): Stroke[] => sketch.strokes.filter((_, i) => fates[i] === fate);
  const [cuts, artwork] = [having("cut"), having("artwork")];
  if (cuts.length === 0) refuseNoCuts(sketch, report);
  if (artwork.length > 0) {
    const colours = listed(artwork.map(({ pen }) => pen.colour ?? ""));
    report.warn(
      `${counted(artwork.length, "contour")} with a fill and no stroke, in ${colours}, read as engraving. To cut them, give them a stroke, or name every colour to cut in --cut-layers`,
    );
  }
  const cutting = new Set([...rules.named.keys()].filter(isNamedForCutting));
  for (const { pen } of cuts) if (cutting.has(pen.layer) || rules.given(pen)) pen.isForCutting = true;

  const leftOut = {
    "frozen or switched off": having("hidden"),
    "annotation by their names": having("annotation"),
  };
  for (const [why, dropped] of Object.entries(leftOut)) {
    if (dropped.length === 0) continue;
    report.warn(`layers left out as ${why}: ${layersOf(dropped)}. To cut one, name it in --cut-layers`);
  }
  warnOfAbsentLayers(sketch, options, report);
  const texts = sketch.letterings
    .filter(({ pen }) => rules.keepsText(pen))
    .map(({ text, pen }) => ({ ...text, colour: pen.ink }));
  return { cuts, marks: [...having("mark"), ...artwork], texts };
}

/** Each pen of the sketch with its role and what it draws. One that both cuts and fills artwork counts as cutting. */
export function surveyPens(sketch: Sketch, options: DrawingOptions): PenSurvey[] {
  const fates = new Rules(sketch, options).fates();
  const pens = new Map<string, PenSurvey>();
  sketch.strokes.forEach(({ pen: { layer, colour, lineType, ink }, segments }, i) => {
    const pen = { layer, colour, dashed: Boolean(lineType) };
    const survey = pens.get(penKey(pen)) ?? { ...pen, role: ROLE_OF_FATE[fates[i]], ink, strokes: [] };
    pens.set(penKey(pen), survey);
    if (fates[i] === "cut") survey.role = "cut";
    survey.strokes.push(segments);
  });
  return [...pens.values()];
}

function penKey({ layer, colour = "", dashed = false }: Omit<PenRole, "role">): string {
  return `${layer}\n${colour}\n${dashed}`;
}

/** What the options, the names of layers and the types of lines say of each pen. */
class Rules {
  readonly named: Map<string, Role>;
  private readonly solidLayers: Set<string>;
  private readonly pens: Map<string, PenRole["role"]>;
  private readonly isIgnored: (pen: Pen) => boolean;
  private readonly isChosen: (pen: Pen) => boolean;
  private readonly isMarked: (pen: Pen) => boolean;

  constructor(
    private readonly sketch: Sketch,
    private readonly options: DrawingOptions,
  ) {
    [this.isIgnored, this.isChosen, this.isMarked] = [
      options.ignoreLayers,
      options.cutLayers,
      options.markLayers,
    ].map(matcher);
    this.pens = new Map(options.pens?.map((pen) => [penKey(pen), pen.role]));
    const shown = sketch.strokes.filter(({ pen }) => this.isShown(pen));
    this.named = rolesOfLayers(shown);
    this.solidLayers = new Set(shown.filter(({ pen }) => !pen.lineType).map(({ pen }) => pen.layer));
  }

  /** Of each stroke, in the sketch's order. */
  fates(): Fate[] {
    const { strokes } = this.sketch;
    const fates = strokes.map(({ pen }) => this.fateOf(pen));
    const artwork = artworkAmong(
      strokes.filter((_, i) => fates[i] === "cut"),
      this.isChosen,
    );
    return strokes.map((stroke, i) => this.given(stroke.pen) ?? (artwork.has(stroke) ? "artwork" : fates[i]));
  }

  given({ layer, colour, lineType }: Pen): PenRole["role"] | undefined {
    return this.pens.size > 0
      ? this.pens.get(penKey({ layer, colour, dashed: Boolean(lineType) }))
      : undefined;
  }

  keepsText(pen: Pen): boolean {
    const given = this.given(pen);
    if (given) return given !== "ignore";
    return this.isShown(pen) && (this.isMarked(pen) || roleOfName(pen.layer) !== "annotation");
  }

  private isShown(pen: Pen): boolean {
    return !this.isIgnored(pen) && (!pen.hidden || this.isChosen(pen) || this.isMarked(pen));
  }

  private fateOf(pen: Pen): Fate {
    if (!this.isShown(pen)) return this.isIgnored(pen) ? "ignore" : "hidden";
    if (this.isMarked(pen)) return "mark";
    if (this.isChosen(pen)) return pen.lineType && this.solidLayers.has(pen.layer) ? "mark" : "cut";
    const role = this.named.get(pen.layer) ?? "cut";
    return role === "cut" && (pen.lineType || this.options.cutLayers?.length) ? "mark" : role;
  }
}

/** Where strokes draw the parts, shapes that are only filled are lettering or a logo. White ones look like holes. */
function artworkAmong(cuts: Stroke[], isChosen: (pen: Pen) => boolean): Set<Stroke> {
  const filled = cuts.filter(({ pen }) => pen.isFill && pen.colour !== "#ffffff" && !isChosen(pen));
  const stroked = filled.length > 0 ? cuts.flatMap(({ pen, segments }) => (pen.isFill ? [] : segments)) : [];
  if (stroked.length < 3 && stroked.every(({ kind }) => kind === "line")) return new Set();
  const extent = sizeOf(boundsOfSegments(stroked));
  return new Set(filled.every(({ segments }) => sizeOf(boundsOfSegments(segments)) < extent) ? filled : []);
}

function warnOfAbsentLayers({ strokes, letterings }: Sketch, options: DrawingOptions, report: Report): void {
  const named = [
    ...(options.cutLayers ?? []),
    ...(options.markLayers ?? []),
    ...(options.ignoreLayers ?? []),
  ];
  if (named.length === 0) return;
  const present = new Set([...strokes, ...letterings].flatMap(({ pen }) => keysOf(pen)));
  const absent = named.filter((name) => !present.has(keyOf(name)));
  if (absent.length > 0)
    report.warn(`it has nothing on the layer ${listed(absent)}. Its layers are ${layersOf(strokes)}`);
}

function keyOf(name = ""): string {
  return name.trim().normalize().toLowerCase();
}

function keysOf({ layer, colour, ink }: Pen): string[] {
  return [layer, colour ?? layer, ink?.index ? nameOfIndex(ink.index) : layer].map(keyOf);
}

/** Colours stand in for layers, since many drawings tell cutting from engraving by colour alone. */
function matcher(names: string[] = []): (pen: Pen) => boolean {
  const keys = new Set(names.map(keyOf));
  return (pen) => keys.size > 0 && keysOf(pen).some((key) => keys.has(key));
}

function layersOf(strokes: Stroke[]): string {
  return listed(strokes.map(({ pen }) => pen.layer));
}

function refuseNoCuts({ strokes }: Sketch, report: Report): never {
  throw new InputError(
    strokes.length === 0
      ? {
          cause: `the drawing has no lines or curves${report.asides}`,
          remedy: "Export the flat pattern as lines and arcs",
        }
      : {
          cause: `nothing in the drawing is to be cut: its lines are dashed, or their layers (${layersOf(strokes)}) are hidden, ignored or for marking`,
          remedy: "Name the layers to cut in --cut-layers",
        },
  );
}
