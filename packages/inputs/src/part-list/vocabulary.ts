/**
 * The headings of each field, in lower case and without spaces or accents. Those after the bar are abbreviations, or
 * may mean something else, so they give way to those before it. Of several columns that name a part, the one that is
 * earliest here gives its id.
 */
const HEADINGS = {
  id:
    "id partid partnumber partno partnr pn name partname part itemname label code partcode itemcode sku mark " +
    "codice codicearticolo codart cod nome articolo teil teilenummer teilenr teilname artikelnummer artikelnr " +
    "sachnummer bauteil bezeichnung artikel nom nombre pieza nazwa detal piece panel itemid itemno itemnumber item " +
    "reference ref referencia riferimento codigo kod indeks repere component peca parca parcaadi parcano onderdeel " +
    "naam nazev namn navn обозначение наименование деталь название 图号 零件号 零件名称 名称 名稱 品名 部品名 품명 品番 " +
    "description descrizione designation descripcion descricao denominazione denominacion benennung beschreibung " +
    "omschrijving opis aciklama pos position no nr lp 序号 编号",
  file:
    "file filename filepath path dxf dxffile svg svgfile drawingfile datei dateiname fichier archivo plik | " +
    "dwgfile nomefile arquivo ficheiro bestand dosya файл 文件 文件名",
  drawing: "drawing disegno zeichnung dessin plano rysunek | dwg desenho tekening",
  width:
    "width w partwidth sizex xsize larghezza breite b largeur ancho szerokosc | wd wid wide dimx x largh larg br " +
    "anchura largura szer breedte sirka bredd bredde leveys szelesseg latime en genislik ширина 宽度 宽 寬度 幅 横 폭",
  height:
    "height h partheight sizey ysize altezza hohe hoehe hauteur alto wysokosc | ht hgt dimy y alt haut altura wys " +
    "hoogte vyska hojd yukseklik высота 高度 高 高さ 縦 높이",
  length:
    "length l len partlength lunghezza lange laenge longueur largo dlugosc | lg lgth lungh lung long longitud " +
    "comprimento compr dl dlug lengte delka langd lengde længde pituus hossz lungime boy uzunluk длина 长度 长 長度 長さ 길이",
  size:
    "size dimensions dimensioni misure abmessungen | dimension dims format formato abmessung maße masse medidas " +
    "dimensiones dimensoes wymiary wymiar afmetingen rozmer ebat olcu zuschnitt sviluppo размер размеры 尺寸",
  quantity:
    "quantity qty qnty q count copies pcs pieces amount demand qtyrequired requiredqty quantita qta pezzi anzahl " +
    "menge stuck stueck stk stuckzahl quantite qte cantidad ilosc szt | qt qnt quant ordered required needed nooff numberoff off " +
    "numberofpieces numberofparts noofpieces noofparts pz npezzi npz anz stck stueckzahl nb nbre uds ud unidades " +
    "cant piezas qtd qtde quantidade liczba liczbasztuk sztuk sztuki aantal stuks pocet pocetkusu mnozstvi ks antal " +
    "antall kpl maara db darab mennyiseg buc cantitate adet miktar количество колво кол шт 数量 數量 件数 個数 수량",
  optionalQuantity: "optionalquantity optionalqty optional optqty optionalcopies",
  rotations:
    "rotations rotation rotate canrotate allowrotation angles orientations rotazioni rotazione drehung",
  grain: "grain graindirection | venatura fibra maserung walzrichtung veta",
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
  units: "units unit uom lengthunit lengthunits sizeunit sizeunits dimensionunit dimensionunits dimunit",
  material:
    "material materiale werkstoff matiere materiau | materialname mat matl metal materiaal materiali malzeme anyag " +
    "материал 材料 材质 材質 재질 materialdescription materialtype",
  grade: "grade | materialgrade steelgrade alloy gatunek gute nuance calidad lega kalite jakost марка 牌号",
  thickness:
    "thickness thick thk t spessore dicke starke blechdicke epaisseur espesor grubosc | materialthickness matthk " +
    "thkns z dimz sp spess staerke materialstarke materialdicke blechstarke ep epais esp espessura grosor gr grub dikte " +
    "tloustka tjocklek tykkelse paksuus vastagsag grosime kalinlik толщина 厚度 厚 板厚 厚さ 두께",
  gauge: "gauge gage ga",
  spacing: "spacing",
  edgeMargin: "edgemargin",
  safetyMargin: "safetymargin",
  enabled:
    "| enabled enable active include included use selected attivo aktiv actif activo ativo aktywny " +
    "isenabled isactive nest tonest tocut includeinnest abilitato aktiviert habilitado actief активен 启用",
  disabled:
    "| disabled inactive exclude excluded skip ignore suppressed cancelled canceled escluso annullato " +
    "isdisabled donotcut dontcut omit obsolete deleted disabilitato deaktiviert inaktiv",
  status: "| status state stato estado statut etat durum статус 状态",
  kind: "| type kind category recordtype rowtype itemtype stocktype form tipo typ art rodzaj tur тип 类型",
  inStock:
    "| stock instock onhand qtyonhand quantityonhand available sheets giacenza disponibili lagerbestand " +
    "existencias estoque voorraad stan stok остаток 库存",
  remnant: "| remnant isremnant offcut rest reststuck sfrido ritaglio chute retal",
  maxLength: "| maxlength maximumlength",
  defects: "| defects defect clamps",
};

export type Field = keyof typeof HEADINGS;

/** What only stock has. */
export const STOCK_FIELDS: Field[] = ["inStock", "remnant", "maxLength", "defects"];

export const FIELD_OF_HEADING = new Map(
  Object.entries(HEADINGS).flatMap(([field, text]) => {
    const headings = text.split(" ");
    const bar = headings.includes("|") ? headings.indexOf("|") : Infinity;
    return headings.flatMap((heading, rank) =>
      rank === bar
        ? []
        : [[plainWords(heading).join(""), { field: field as Field, rank, weak: rank > bar }] as const],
    );
  }),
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
export const PIECES =
  /^(pcs?|pieces?|ea|each|off|x|×|pz|st|stk|szt|nr?|no|units?|uds?|un|ks|adet|шт|件|个|sheets?)\.?$/i;

export const TOTAL =
  /^(grand |sub-? ?)?(totale?s?|sum|summe|gesamt|somma|suma|razem|totaal|celkem|toplam|итого|всего|合计|总计|合計)[ :]*$/i;

export const YES =
  /^(1([.,]0+)?|y|yes|t|true|on|x|[✓✔☑]|s[iìí]|sim|ja|oui|tak|ano|evet|да|是|vero|wahr|vrai|verdadeiro|verdadero|prawda)$/i;
export const NO =
  /^(0([.,]0+)?|n|no|none|f|false|off|☐|nein|non|nie|n[aã]o|nee?|hay[ıi]r|нет|否|falso|falsch|faux|fałsz)$/i;

/** A status that takes a row out of the order. */
export const CALLED_OFF =
  /^(disabled|inactive|cancell?ed|deleted|excluded|suppressed|obsolete|(on )?hold|annullato|sospeso|storniert|gesperrt|inaktiv|annul[eé]|anulado|cancelado)$/i;

/** A status that leaves it in. */
export const CALLED_FOR =
  /^(enabled|active|included|selected|(un|not )suppressed|attivo|aktiv|actif|ac?tivo)$/i;

/** What a row is. */
export type Kind = "part" | "sheet" | "remnant" | "coil";

const KINDS: [Kind, RegExp][] = [
  [
    "remnant",
    /\b(remnants?|off ?cuts?|leftovers?|drops?|rest(e|blech|tafel|stuck)?|sfrid[oi]|ritagli?o?|chutes?|retal(es)?)\b/,
  ],
  ["coil", /\b(coils?|rolls?|bobin[ae]s?|nastr[oi]|rotol[oi])\b/],
  ["part", /^(parts?|pieces?|panels?|items?|(cut|parts?) ?list|pezz[oi]|teile?|piezas?|pecas?)$/],
  [
    "sheet",
    /^(stock|rack|inventory|(stock |full |new )?sheets?|sheet stock|lamier[ae]|fogli?o?|magazzino|tafeln?|lager|toles?|chapas?|arkusze?)$/,
  ],
];

export function kindNamed(text: string): Kind | undefined {
  const words = plainWords(text).join(" ");
  return KINDS.find(([, names]) => names.test(words))?.[0];
}

/** Lower-case words without accents; `partName`, `PART_NAME` and `Part name` give the same. */
export function plainWords(text: string): string[] {
  const spaced = text.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const plain = spaced.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return (
    plain
      .replaceAll("ł", "l")
      .replaceAll("ı", "i")
      .match(/[\p{L}\d]+|["”]/gu) ?? []
  );
}
