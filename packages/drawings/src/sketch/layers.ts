import { boundsOfSegments, isCircle, sizeOf } from "@lamiera/geometry";
import { InputError, type DrawingText } from "@lamiera/model";
import type { DrawingOptions } from "../types";
import { nameOfIndex } from "./colours";
import { counted, listed, type Report } from "./report";
import type { Pen, Sketch, Stroke } from "./sketch";

type Role = "cut" | "mark" | "annotation";

const words = (list: string): RegExp => new RegExp(`(^| )(${list.replace(/\s+/g, "|")})( |$)`);

const CUT_LAYER = words("cuts? cutting cutouts? slits? lances? taglio schnitt schneiden d[eé]coupe corte");

/** What a layer's name says, matched on its words in lower case. The first rule that fits decides. */
const LAYER_RULES: [Role, RegExp][] = [
  ["mark", words("no.?cut non.?cut not.cut")],
  ["cut", CUT_LAYER],
  ["cut", words("outer interior reliefs?")],
  // A layer named for the part on it, such as "hatch cover" or "centre plate".
  ["cut", /(plate|panel|bracket|cover|support|gusset)$/],
  // Inventor's layers all start with IV, and only its outer and interior profiles are cut.
  ["mark", /^iv /],
  [
    "annotation",
    words(`dims? dimensions? defpoints title titleblock annotations? anno construction hatch hatching viewports?
      bounding bema(ss|ß)ung schriftfeld quote quotature cartiglio cotes cotation cartouche cotas`),
  ],
  [
    "annotation",
    /^(stock( (defects|remnants|shear|notes))?|(drawing|sheet) (frame|border)|border (iso|ansi))$/,
  ],
  [
    "mark",
    words(String.raw`bend(s|ing|lines?)? fold(s|ing|lines?)? crease tangents? etch\S* engrav\S* grav(ur|ir|ier|ad)\S*
      mark(s|ing|ings|er|ierung)? scribe scribing score scoring texts? notes? labels? cent(er|re)(s|lines?|marks?)?
      hidden countersinks? (up|down).features biege\S* biegung kant(ung|linie)\S* pieg(a|he|atura) marcatura
      incision[ei] plis? pliage marquage plegado doblez marcado gi[eę]ci[ae] grawer\S* гиб\S* гравировка маркировка`),
  ],
];

/** Names for a drawing's frame, which some people give to the outline of a part. */
const FRAME_LAYER = /^(frame|border|sheet|format|rahmen)$/;
const HOLE_LAYER = words("holes? inner inside interior drills? cutouts? bohrung(en)? innen fori");

function wordsOf(layer: string): string {
  return layer
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/\P{L}+/gu, " ")
    .trim()
    .toLowerCase();
}

function roleOfName(layer: string): Role {
  const name = wordsOf(layer);
  return LAYER_RULES.find(([, pattern]) => pattern.test(name))?.[0] ?? "cut";
}

function rolesOfLayers(strokes: Stroke[]): Map<string, Role> {
  const layers = [...new Set(strokes.map(({ pen }) => pen.layer))];
  // A lone layer holds the part, whatever it is called.
  if (layers.length === 1) return new Map();
  const roles = new Map(layers.map((layer) => [layer, roleOfName(layer)]));
  const frames = new Set(layers.filter((layer) => FRAME_LAYER.test(wordsOf(layer))));
  const mayBeOutline = ({ pen: { layer }, segments }: Stroke): boolean =>
    roles.get(layer) === "cut" &&
    !frames.has(layer) &&
    !isCircle(segments[0]) &&
    !HOLE_LAYER.test(wordsOf(layer));
  if (frames.size > 0 && strokes.some(mayBeOutline))
    for (const layer of frames) roles.set(layer, "annotation");
  return roles;
}

export interface SortedStrokes {
  cuts: Stroke[];
  marks: Stroke[];
  texts: DrawingText[];
}

/** Tells what is cut from what rides along and what is left out, by the options, layer names and line types. */
export function sortByRole(sketch: Sketch, options: DrawingOptions, report: Report): SortedStrokes {
  const isIgnored = matcher(options.ignoreLayers);
  const isChosen = matcher(options.cutLayers);
  const isMarked = matcher(options.markLayers);
  const isShown = ({ pen }: { pen: Pen }): boolean =>
    !isIgnored(pen) && (!pen.hidden || isChosen(pen) || isMarked(pen));
  const strokes = sketch.strokes.filter(isShown);
  const named = rolesOfLayers(strokes);
  const solidLayers = new Set(strokes.filter(({ pen }) => !pen.lineType).map(({ pen }) => pen.layer));

  const roleOf = (pen: Pen): Role => {
    if (isMarked(pen)) return "mark";
    if (isChosen(pen)) return pen.lineType && solidLayers.has(pen.layer) ? "mark" : "cut";
    const role = named.get(pen.layer) ?? "cut";
    return role === "cut" && (pen.lineType || options.cutLayers?.length) ? "mark" : role;
  };
  const sorted: Record<Role, Stroke[]> = { cut: [], mark: [], annotation: [] };
  for (const stroke of strokes) sorted[roleOf(stroke.pen)].push(stroke);
  if (sorted.cut.length === 0) refuseNoCuts(sketch, report);
  const artwork = artworkAmong(sorted.cut, isChosen);
  if (artwork.size > 0) {
    sorted.cut = sorted.cut.filter((stroke) => !artwork.has(stroke));
    sorted.mark = [...sorted.mark, ...artwork];
    const colours = listed([...artwork].map(({ pen }) => pen.colour ?? ""));
    report.warn(
      `${counted(artwork.size, "contour")} with a fill and no stroke, in ${colours}, read as engraving. To cut them, give them a stroke, or name every colour to cut in --cut-layers`,
    );
  }
  const cutting = new Set([...named.keys()].filter((layer) => CUT_LAYER.test(wordsOf(layer))));
  for (const { pen } of sorted.cut) if (cutting.has(pen.layer)) pen.isForCutting = true;

  const hidden = sketch.strokes.filter((stroke) => !isShown(stroke) && !isIgnored(stroke.pen));
  const leftOut = { "frozen or switched off": hidden, "annotation by their names": sorted.annotation };
  for (const [why, dropped] of Object.entries(leftOut)) {
    if (dropped.length === 0) continue;
    report.warn(`layers left out as ${why}: ${layersOf(dropped)}. To cut one, name it in --cut-layers`);
  }
  warnOfAbsentLayers(sketch, options, report);
  const texts = sketch.letterings
    .filter(
      (lettering) =>
        isShown(lettering) && (isMarked(lettering.pen) || roleOfName(lettering.pen.layer) !== "annotation"),
    )
    .map(({ text, pen }) => ({ ...text, colour: pen.ink }));
  return { cuts: sorted.cut, marks: sorted.mark, texts };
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
