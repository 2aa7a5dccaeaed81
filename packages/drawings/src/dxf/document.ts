import { InputError } from "@lamiera/model";
import { Allowance, DRAWING_LIMITS } from "../sketch/limits";
import { Entity } from "./entity";
import { readBinaryTags, readTextTags, type TagSink } from "./tags";

/** What matters of a DXF file. Names are in upper case, since DXF ignores their case. */
export interface DxfDocument {
  header: Entity | undefined;
  layers: Map<string, Entity>;
  lineTypes: Map<string, Entity>;
  blocks: Map<string, Entity>;
  entities: Entity[];
  /** The boundaries that clip inserts, by the handle in an insert's group 360. */
  clips: Map<string, Entity>;
  /** How many entities of a DWG could not be decoded. */
  skipped?: number;
}

const NEEDED_SECTIONS = new Set(["HEADER", "TABLES", "BLOCKS", "ENTITIES"]);

/** Of the OBJECTS section, only what leads from an insert to its clip is kept, with its handles. */
const NEEDED_OBJECTS = new Set(["DICTIONARY", "SPATIAL_FILTER"]);

const OWNERS = new Map([
  ["VERTEX", "POLYLINE"],
  ["ATTRIB", "INSERT"],
]);

/** Handles, subclass markers, owners and comments: a good part of any file, and of no use here. */
const IDLE_CODES = new Set([5, 100, 330, 999]);

/** A layer, line type or block is looked up for every entity, and a real one has a few dozen tags. */
const MOST_TAGS_IN_ENTRY = 500;

/** From these group codes on, an entity's tags are an embedded object's or an application's. */
const EMBEDDED_OBJECT = 101;
const EXTENDED_DATA = 1000;

export function parseDxf(bytes: Uint8Array, isBinary: boolean): DxfDocument {
  const sections = sectionsOf(bytes, isBinary);
  const byName = (entities: Entity[], type: string): Map<string, Entity> =>
    new Map(
      entities
        .filter((entity) => entity.type === type && entity.codes.length <= MOST_TAGS_IN_ENTRY)
        .map((entity) => [entity.text(2).toUpperCase(), entity]),
    );
  const content = (name: string): Entity[] =>
    sections.filter((section) => nameOf(section) === name).flatMap(({ children = [] }) => children);
  return {
    header: sections.find((section) => nameOf(section) === "HEADER"),
    layers: byName(content("TABLES"), "LAYER"),
    lineTypes: byName(content("TABLES"), "LTYPE"),
    blocks: byName(gathered(content("BLOCKS")), "BLOCK"),
    entities: gathered(content("ENTITIES")),
    clips: clipsOf(content("OBJECTS")),
  };
}

/** A clip belongs to a dictionary of filters, which belongs to the insert's own dictionary. */
function clipsOf(objects: Entity[]): Map<string, Entity> {
  const ownerOf = (object?: Entity): string => String(object?.values[object.codes.lastIndexOf(330)]);
  const byHandle = new Map(objects.map((object) => [object.text(5), object]));
  const filters = objects.filter(({ type }) => type === "SPATIAL_FILTER");
  return new Map(filters.map((filter) => [ownerOf(byHandle.get(ownerOf(filter))), filter]));
}

function nameOf(section: Entity): string {
  return String(section.values[0]).toUpperCase();
}

function sectionsOf(bytes: Uint8Array, isBinary: boolean): Entity[] {
  const unit = isBinary ? "byte" : "line";
  const sections: Entity[] = [];
  let open: Entity | undefined;
  let current: Entity | undefined;
  let [lastPosition, count, hasEnd] = [0, 0, false];
  const allowance = new Allowance();
  let isObject = false;
  const sink: TagSink = (code, value, position) => {
    lastPosition = position;
    if (++count > DRAWING_LIMITS.tags) {
      const cause = `the file is over the limit of ${DRAWING_LIMITS.tags} group codes`;
      throw new InputError({ cause, remedy: "Split it, or purge what is not to be cut" });
    }
    if (code === EMBEDDED_OBJECT || code >= EXTENDED_DATA) current = undefined;
    if (code !== 0) {
      if (IDLE_CODES.has(code) && !isObject) return true;
      if (code === 10 && current?.type === "LWPOLYLINE") allowance.spend("curves");
      current?.codes.push(code);
      current?.values.push(value);
      return true;
    }
    const type = String(value).toUpperCase();
    current = new Entity(type, unit, position);
    isObject = NEEDED_OBJECTS.has(type);
    if (type === "SECTION") sections.push((open = current));
    else if (type === "ENDSEC") open = undefined;
    else if (type === "EOF") hasEnd = true;
    else if (open && (isObject || NEEDED_SECTIONS.has(nameOf(open)))) (open.children ??= []).push(current);
    // Counted here too, since far more than the limit would not fit in memory.
    if (open?.children?.at(-1) === current || type === "SECTION")
      allowance.spend(type === "VERTEX" ? "curves" : "entities");
    return !hasEnd;
  };
  (isBinary ? readBinaryTags : readTextTags)(bytes, sink);
  // Some programs leave out the final EOF or the last ENDSEC. Without both, something is lost.
  if (!hasEnd && (open || !sections.some((section) => nameOf(section) === "ENTITIES"))) {
    throw new InputError({
      place: `${unit} ${lastPosition}`,
      cause: "the DXF file is truncated: it ends before its last section does, with no EOF",
      remedy: "Copy or export it again",
    });
  }
  return sections;
}

/** Puts vertices and attributes under the entity before them, and entities under their block. */
function gathered(entities: Entity[]): Entity[] {
  const top: Entity[] = [];
  let list = top;
  for (const entity of entities) {
    const owner = list[list.length - 1];
    if (entity.type === "BLOCK") {
      top.push(entity);
      list = entity.children = [];
    } else if (entity.type === "ENDBLK") list = top;
    else if (owner && OWNERS.get(entity.type) === owner.type) (owner.children ??= []).push(entity);
    else if (entity.type !== "SEQEND") list.push(entity);
  }
  return top;
}
