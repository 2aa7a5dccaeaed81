/** Typical densities in kg/m³, by the names and grades that shops write. The first match holds. */
const DENSITIES: [name: RegExp, density: number][] = [
  // Coated steels, and grades of plain steel, whose names would pass for those of other metals.
  [
    /alumini[sz]ed|alluminat|aluzin[ck]|\b(ss ?400|(s|fe) 4[1-3]0|(sae|aisi) ?10\d\d|spc[cde]|sphc|q[23]\d5)/,
    7850,
  ],
  [/\b(aisi ?|ss ?|sus ?)?(409|410|420|430|441)\b|\b1\.4(003|016|509)\b/, 7700],
  [/\b(aisi ?|ss ?|sus ?)?316(l|ti)?\b|\b1\.4(401|404|571)\b|\bv4a\b/, 8000],
  [
    /stainless|inox|edelstahl|nierdzew|\b(aisi ?|ss ?|sus ?)?(301|304|321)l?\b|\b1\.4\d{3}\b|\b(v2a|ss|rvs)\b/,
    7900,
  ],
  [
    /alumin|allumin|\bal(u|mg\d*)?\b|\b(aw|al)?[ -]?(1050|1100|3003|5005|5052|5083|5251|5754|6061|6082)a?\b/,
    2700,
  ],
  [/brass|ottone|messing|laiton|lat[oó]n|\bcuzn/, 8500],
  [/bronz|\bcusn/, 8800],
  [/copper|kupfer|cuivre|cobre|\b(rame|cu)\b/, 8940],
  [/steel|stahl|acier|acciaio|acero|a[cç]o\b|\bstal|ferro|galv|zincat|corten|hardox/, 7850],
  [/\b(s[2-9]\d\d|d[cd]\d\d|dx5\d|st ?\d\d|fe ?\d{3}|a(36|572|1008|1011)\b|c45|crs|hrs|ms\b)/, 7850],
  [/titan/, 4510],
  [/\b(zinc|zink|zinco)\b/, 7140],
];

/** Undefined for a name that is not known. */
export function densityOf(material: string): number | undefined {
  const name = material.toLowerCase().replaceAll("_", " ");
  return DENSITIES.find(([known]) => known.test(name))?.[1];
}
