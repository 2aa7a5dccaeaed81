import { listed, type Report } from "../sketch/report";
import { localName, type XmlElement } from "../text";

/** The properties that decide whether, where and how something is drawn. */
const INHERITED = [
  "fill",
  "stroke",
  "fill-opacity",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-width",
  "visibility",
  "font-size",
  "text-anchor",
  "color",
] as const;
const OWN = [
  "display",
  "opacity",
  "transform",
  "transform-origin",
  "transform-box",
  "clip-path",
  "mask",
] as const;
/** A style may set these too, and then overrules the attribute, if there is one. */
const GEOMETRY = [
  "x",
  "y",
  "width",
  "height",
  "cx",
  "cy",
  "r",
  "rx",
  "ry",
  "d",
  "translate",
  "rotate",
  "scale",
] as const;
const PROPERTIES: readonly string[] = [...INHERITED, ...OWN];
const STYLED: readonly string[] = [...PROPERTIES, ...GEOMETRY];

export type Style = Partial<Record<(typeof INHERITED | typeof OWN | typeof GEOMETRY)[number], string>>;

interface Declarations {
  normal: Style;
  important: Style;
}

interface Rule extends Declarations {
  /** From the element itself outwards: what each must have, and whether the next is its very parent. */
  steps: { names: string[]; isChild: boolean }[];
  specificity: number;
  order: number;
}

const SIMPLE_SELECTOR = /^[\w\s.#>*\u0080-\uffff-]+$/;

/** The file's style sheets, for selectors made of tags, classes and ids. */
export class Styles {
  /** Each rule is filed under one name that its element must have. */
  private readonly rules = new Map<string, Rule[]>();
  private readonly computed = new Map<XmlElement, Style>();
  private count = 0;

  constructor(
    sheets: XmlElement[],
    private readonly report: Report,
  ) {
    const unread: string[] = [];
    for (const sheet of sheets) {
      for (const [selectors, body] of screenRules(sheet.text)) {
        if (selectors.startsWith("@")) {
          if (/^@(media(?!\s+print$)|supports|layer|container)/i.test(selectors)) unread.push(selectors);
          continue;
        }
        const declarations = declarationsOf(body);
        if (Object.keys({ ...declarations.normal, ...declarations.important }).length === 0) continue;
        for (const selector of selectors.split(",")) {
          if (SIMPLE_SELECTOR.test(selector)) this.add(selector, declarations);
          else unread.push(selector.trim());
        }
      }
    }
    if (unread.length > 0)
      report.warn(
        `the styles for ${listed(unread)} are not applied, so what they hide or move may be misread`,
      );
  }

  of(element: XmlElement, parent: Style): Style {
    const own = this.computed.get(element) ?? this.cascade(element);
    this.computed.set(element, own);
    const style = { ...own };
    for (const name of INHERITED) if (!style[name] || style[name] === "inherit") style[name] = parent[name];
    return style;
  }

  private add(selector: string, declarations: Declarations): void {
    const tokens = selector.match(/>|[^\s>]+/g) ?? [];
    const steps = tokens
      .flatMap((token, i) =>
        token === ">" ? [] : [{ names: token.match(/[.#]?[^.#]+/g) ?? [], isChild: tokens[i - 1] === ">" }],
      )
      .reverse();
    const weights = steps
      .flatMap(({ names }) => names)
      .map((name): number => (name[0] === "#" ? 1e6 : name[0] === "." ? 1e3 : name === "*" ? 0 : 1));
    const key = steps[0]?.names.at(-1) ?? "";
    const filed = this.rules.get(key) ?? [];
    filed.push({
      ...declarations,
      steps,
      specificity: weights.reduce((a, b) => a + b, 0),
      order: this.count++,
    });
    this.rules.set(key, filed);
  }

  private cascade(element: XmlElement): Style {
    const attributes = Object.fromEntries(
      PROPERTIES.flatMap((name) =>
        name in element.attributes ? [[name, element.attributes[name].trim()]] : [],
      ),
    );
    const rules = (this.rules.size > 0 ? namesOf(element) : [])
      .flatMap((name) => this.rules.get(name) ?? [])
      .filter(({ steps }) => this.matches(element, steps, 0))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
    const all = [...rules, declarationsOf(element.attributes.style ?? "")];
    const layers = [...all.map(({ normal }) => normal), ...all.map(({ important }) => important)];
    return layers.reduce((style, layer) => Object.assign(style, layer), attributes);
  }

  private matches(element: XmlElement, steps: Rule["steps"], step: number): boolean {
    const names = namesOf(element);
    this.report.allowance.spend("comparisons", 10 * names.length);
    if (!steps[step].names.every((name) => names.includes(name))) return false;
    if (step === steps.length - 1) return true;
    for (let outer = element.parent; outer && "attributes" in outer; outer = outer.parent) {
      if (this.matches(outer, steps, step + 1)) return true;
      if (steps[step].isChild) break;
    }
    return false;
  }
}

function namesOf(element: XmlElement): string[] {
  const { id, class: classes = "" } = element.attributes;
  return [
    "*",
    localName(element),
    ...(id ? [`#${id}`] : []),
    ...(classes.match(/\S+/g) ?? []).map((name) => `.${name}`),
  ];
}

/** The sheet's rules, with those that it has for every screen among them. */
function screenRules(sheet: string): [string, string][] {
  return topLevelRules(sheet).flatMap((rule) =>
    /^@media\s+(only\s+)?(screen|all)$/i.test(rule[0]) ? topLevelRules(rule[1]) : [rule],
  );
}

/** The selectors and body of each rule. */
function topLevelRules(sheet: string): [string, string][] {
  const text = sheet.replace(/\/\*[^]*?(\*\/|$)/g, "");
  const rules: [string, string][] = [];
  let [depth, start, opening] = [0, 0, 0];
  for (const { 0: char, index } of text.matchAll(/[{};]/g)) {
    if (char === "{" && depth++ === 0) opening = index;
    if (char === "}" && depth > 0 && --depth === 0)
      rules.push([text.slice(start, opening).trim(), text.slice(opening + 1, index)]);
    if (depth === 0) start = index + 1;
  }
  return rules;
}

function declarationsOf(body: string): Declarations {
  const declarations: Declarations = { normal: {}, important: {} };
  for (const declaration of body.split(";")) {
    const colon = declaration.indexOf(":");
    const name = declaration.slice(0, colon).trim().toLowerCase();
    if (!STYLED.includes(name)) continue;
    const [value, priority] = declaration.slice(colon + 1).split("!");
    declarations[priority ? "important" : "normal"][name as keyof Style] = value.trim();
  }
  return declarations;
}
