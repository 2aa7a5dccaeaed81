import { InputError } from "@lamiera/model";
import { parseXml as parseDocument, XmlElement, XmlError } from "@rgrove/parse-xml";
import { FILE_LIMITS } from "./limits";
import { checkCount, checkSize } from "./size";

export type { XmlElement };

/**
 * The root element, whose descendants have their offsets in `text` as `start`. Entities that the file declares as
 * plain text, as Illustrator does, are expanded once; external ones are never fetched.
 */
export function parseXml(text: string, file: string): XmlElement {
  checkSize(text.length, FILE_LIMITS.markupBytes, file);
  checkCount(countElements(text), FILE_LIMITS.elements, "elements", file);
  // Editors leave blank lines before the declaration, which XML forbids. Blanking it keeps every offset.
  const lenient = text.replace(/^\s*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/\S/g, " "));
  try {
    const options = { includeOffsets: true, resolveUndefinedEntity: entityResolver(text, file) };
    const root = parseDocument(lenient, options).root as XmlElement;
    if (isDeeperThan(root, FILE_LIMITS.depth)) throw tooDeep(file);
    return root;
  } catch (error) {
    // The parser recurses, so extreme nesting overflows its stack before we can count the levels.
    if (error instanceof RangeError) throw tooDeep(file);
    if (!(error instanceof XmlError)) throw error;
    throw new InputError({
      file,
      place: `line ${error.line}, column ${error.column}`,
      cause: `this is not well-formed XML: ${error.message.split(" (line ")[0].slice(0, 200)}`,
      remedy: "Check that the file is whole, or export it again",
    });
  }
}

/** The element's name without its namespace prefix. */
export function localName(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(":") + 1);
}

/** The elements directly inside `parent`; only those with the local name `name`, if it is given. */
export function childElements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || localName(child) === name),
  );
}

function entityResolver(text: string, file: string): (reference: string) => string | undefined {
  const declarations = text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g);
  const entities = new Map([...declarations].map((match) => [`&${match[1]};`, match[2] ?? match[3]]));
  let expanded = 0;
  return (reference) => {
    const value = entities.get(reference);
    expanded += value?.length ?? 0;
    if (expanded <= FILE_LIMITS.entityCharacters) return value;
    const cause = `its entities expand to over the limit of ${FILE_LIMITS.entityCharacters} characters`;
    throw new InputError({ file, cause, remedy: "Export it again without entities" });
  };
}

function countElements(text: string): number {
  let count = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) if (text[at + 1] !== "/") count++;
  return count;
}

function isDeeperThan(element: XmlElement, levels: number): boolean {
  return levels === 0 || childElements(element).some((child) => isDeeperThan(child, levels - 1));
}

function tooDeep(file: string): InputError {
  const cause = `nesting is over the limit of ${FILE_LIMITS.depth} levels`;
  return new InputError({ file, cause, remedy: "Ungroup the drawing, and export it again" });
}
