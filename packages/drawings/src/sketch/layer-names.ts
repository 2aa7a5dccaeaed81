import { isCircle } from "@lamiera/geometry";
import type { Stroke } from "./sketch";

export type Role = "cut" | "mark" | "annotation";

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

export function roleOfName(layer: string): Role {
  const name = wordsOf(layer);
  return LAYER_RULES.find(([, pattern]) => pattern.test(name))?.[0] ?? "cut";
}

export function rolesOfLayers(strokes: Stroke[]): Map<string, Role> {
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

export function isNamedForCutting(layer: string): boolean {
  return CUT_LAYER.test(wordsOf(layer));
}
