/**
 * The headings of each field, as `plainWords` leaves them and without spaces: English first, then Italian, German,
 * French, Spanish and Polish. Of several columns that name a part, the one that is earliest here gives its id.
 */
const HEADINGS = {
  id:
    "id partid partnumber partno partnr pn name partname part itemname label code partcode itemcode sku mark " +
    "codice nome articolo teil bauteil bezeichnung artikel nom nombre pieza nazwa detal piece panel " +
    "itemid itemno itemnumber item reference ref description descrizione designation pos position no nr",
  file: "file filename filepath path dxf dxffile svg svgfile drawingfile datei dateiname fichier archivo plik",
  drawing: "drawing disegno zeichnung dessin plano rysunek",
  width: "width w partwidth sizex xsize larghezza breite b largeur ancho szerokosc",
  height: "height h partheight sizey ysize altezza hohe hoehe hauteur alto wysokosc",
  length: "length l len partlength lunghezza lange laenge longueur largo dlugosc",
  size: "size dimensions dimensioni misure abmessungen",
  quantity:
    "quantity qty qnty q count copies pcs pieces amount demand qtyrequired requiredqty " +
    "quantita qta pezzi anzahl menge stuck stueck stk stuckzahl quantite qte cantidad ilosc szt",
  optionalQuantity: "optionalquantity optionalqty optional optqty optionalcopies",
  rotations:
    "rotations rotation rotate canrotate allowrotation angles orientations rotazioni rotazione drehung",
  grain: "grain graindirection",
  sameGrain: "samegrain",
  mirror: "mirror allowmirror flip",
  hardPrecedence: "hardprecedence",
  softPrecedence: "softprecedence precedence priority precedenza priorita",
  margins: "margins margin margine margini",
  left: "leftmargin marginleft marginsleft",
  right: "rightmargin marginright marginsright",
  top: "topmargin margintop marginstop",
  bottom: "bottommargin marginbottom marginsbottom",
  minBorderDistance: "minborderdistance",
  maxBorderDistance: "maxborderdistance",
  forbiddenZones: "forbiddenzones forbiddenzone",
  mandatoryZone: "mandatoryzone",
  units: "units unit uom",
  material: "material grade materiale werkstoff matiere materiau",
  thickness: "thickness thick thk t spessore dicke starke blechdicke epaisseur espesor grubosc",
  gauge: "gauge gage ga",
  spacing: "spacing",
  edgeMargin: "edgemargin",
  safetyMargin: "safetymargin",
};

export type Field = keyof typeof HEADINGS;

export const FIELD_OF_HEADING = new Map(
  Object.entries(HEADINGS).flatMap(([field, headings]) =>
    headings.split(" ").map((heading, rank) => [heading, { field: field as Field, rank }] as const),
  ),
);

/** Headings that are a letter or two away from one of ours, or contain one, and mean something else. */
export const UNRELATED = /weight|price|cost|country|county|account|date|time|title|minor|train|stock|bend/;

/** Things that a list may ask for and a row of ours cannot say, with what to do instead. */
export const UNSUPPORTED: [heading: RegExp, remedy: string][] = [
  [/^(sheet|coil)s?(width|height|length|size)?$/, "Remove it, and pass --sheet or --coil"],
  [/^(outline|holes)$/, 'Remove it, and name a drawing in a column "file"'],
  [/^kerf$/, "Remove it, and pass --spacing"],
];

/** What quantities are counted in. */
export const PIECES = /^(pcs?|pieces?|ea|each|off|x|×|pz|st|stk|szt|nr?|no|units?)\.?$/i;

export const TOTAL = /^(grand |sub-? ?)?(totale?s?|sum|summe|gesamt|somma|suma|razem)\b[ :]*$/i;

export const YES = /^(1|y|yes|true|x|✓|s[iìí]|ja|oui|tak|vero|wahr|vrai|verdadero|prawda)$/i;
export const NO = /^(0|n|no|none|false|nein|non|nie|falso|falsch|faux|fałsz)$/i;

/** Lower-case words without accents; `partName`, `PART_NAME` and `Part name` give the same. */
export function plainWords(text: string): string[] {
  const spaced = text.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const plain = spaced.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ł", "l");
  return plain.match(/[\p{L}\d]+|["”]/gu) ?? [];
}
