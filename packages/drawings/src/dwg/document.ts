import * as cad from "@node-projects/acad-ts";
import { DEGREES_PER_RADIAN } from "@lamiera/geometry";
import type { DxfDocument } from "../dxf/document";
import { Entity } from "../dxf/entity";
import { KNOT_POWER } from "../dxf/spline";

type Tag = [code: number, value: string | number];

/** By the library's numbers for knots spaced by chord length, by its root, and evenly. */
const KNOT_POWERS = [1, 0.5, 0];

/** The drawing as DXF's entities, so that one reader serves both formats. */
export function documentOf(document: cad.CadDocument): DxfDocument {
  const clips = new Map<string, Entity>();
  const entitiesOf = (block: cad.BlockRecord | null | undefined, extra: Tag[] = []): Entity[] =>
    [...(block?.entities ?? [])].map((entity) => entityOf(entity, extra, clips));
  const table = <T extends cad.TableEntry>(
    entries: Iterable<T> | null,
    convert: (entry: T) => Entity,
  ): Map<string, Entity> =>
    new Map([...(entries ?? [])].map((entry) => [entry.name.toUpperCase(), convert(entry)]));
  const { header, modelSpace, paperSpace } = document;
  return {
    header: build("SECTION", 0, [
      [9, "$INSUNITS"],
      [70, header?.insUnits ?? 0],
    ]),
    layers: table(document.layers, (layer) => {
      const [[, index], ...rgb] = colourOf(layer.color);
      const shown = Number(index) || 7;
      const tags: Tag[] = [
        [2, layer.name],
        [70, layer.layerFlags],
        [6, layer.lineType?.name ?? ""],
        [62, layer.isOn ? shown : -shown],
      ];
      return build("LAYER", layer.handle, [...tags, ...rgb]);
    }),
    lineTypes: table(document.lineTypes, ({ handle, segments }) =>
      build(
        "LTYPE",
        handle,
        segments.map(({ length }) => [49, length]),
      ),
    ),
    blocks: table(document.blockRecords, (block) => {
      const { basePoint, flags } = block.blockEntity;
      const isLayout = block === modelSpace || block === paperSpace;
      return build(
        "BLOCK",
        block.handle,
        [...point(10, basePoint), [70, flags]],
        isLayout ? [] : entitiesOf(block),
      );
    }),
    entities: [...entitiesOf(modelSpace), ...entitiesOf(paperSpace, [[67, 1]])],
    clips,
  };
}

function build(type: string, handle: number, tags: Tag[], children?: Entity[]): Entity {
  const entity = new Entity(type, "object", handle);
  for (const [code, value] of tags) {
    entity.codes.push(code);
    entity.values.push(value);
  }
  entity.children = children;
  return entity;
}

function point(code: number, { x, y, z = 0 }: { x: number; y: number; z?: number }): Tag[] {
  return [
    [code, x],
    [code + 10, y],
    [code + 20, z],
  ];
}

function colourOf(colour: cad.Color): Tag[] {
  if (!colour.isTrueColor) return [[62, colour.index]];
  return [
    [62, colour.getApproxIndex()],
    [420, (colour.r << 16) | (colour.g << 8) | colour.b],
  ];
}

function entityOf(entity: cad.Entity, extra: Tag[], clips: Map<string, Entity>): Entity {
  const { handle, layer, lineType, color, isInvisible } = entity;
  const tags: Tag[] = [
    [8, layer.name],
    [6, lineType.name],
    ...colourOf(color),
    [60, Number(isInvisible)],
    ...extra,
  ];
  if ("normal" in entity) tags.push(...point(210, entity.normal as cad.XYZ));
  const members =
    entity instanceof cad.Polyline ? entity.vertices : entity instanceof cad.Insert ? entity.attributes : [];
  if (entity instanceof cad.Insert && entity.xDictionary?.getEntry("ACAD_FILTER")) {
    tags.push([360, String(handle)]);
    clips.set(String(handle), build("SPATIAL_FILTER", handle, []));
  }
  const type = entity instanceof cad.Insert ? "INSERT" : entity.objectName;
  return build(
    type,
    handle,
    tags.concat(shapeTagsOf(entity)),
    [...members].map((member) => entityOf(member, [], clips)),
  );
}

function shapeTagsOf(entity: cad.Entity): Tag[] {
  const degrees = (code: number, radians: number): Tag => [code, radians * DEGREES_PER_RADIAN];
  if (entity instanceof cad.Line) return [...point(10, entity.startPoint), ...point(11, entity.endPoint)];
  if (entity instanceof cad.Circle) {
    const span =
      entity instanceof cad.Arc ? [degrees(50, entity.startAngle), degrees(51, entity.endAngle)] : [];
    return [...point(10, entity.center), [40, entity.radius], ...span];
  }
  if (entity instanceof cad.Ellipse) {
    const { center, majorAxisEndPoint, radiusRatio, startParameter, endParameter } = entity;
    return [
      ...point(10, center),
      ...point(11, majorAxisEndPoint),
      [40, radiusRatio],
      [41, startParameter],
      [42, endParameter],
    ];
  }
  if (entity instanceof cad.LwPolyline) {
    const vertices = entity.vertices.flatMap(({ location, bulge }): Tag[] => [
      ...point(10, location),
      [42, bulge],
    ]);
    return [[70, Number(entity.isClosed)], [38, entity.elevation], ...vertices];
  }
  if (entity instanceof cad.Polyline) {
    const kind = entity instanceof cad.Polyline2D ? 0 : entity instanceof cad.Polyline3D ? 8 : 64;
    return [
      [70, Number(entity.isClosed) | kind],
      [30, entity.elevation],
    ];
  }
  if (entity instanceof cad.Vertex)
    return [...point(10, entity.location), [42, entity.bulge], [70, entity.flags]];
  if (entity instanceof cad.Spline) return splineTagsOf(entity);
  if (entity instanceof cad.Insert) {
    const { block, insertPoint, xScale, yScale, rotation, columnCount, rowCount, columnSpacing, rowSpacing } =
      entity;
    const grid: Tag[] = [
      [70, columnCount],
      [71, rowCount],
      [44, columnSpacing],
      [45, rowSpacing],
    ];
    return [
      [2, block?.name ?? ""],
      ...point(10, insertPoint),
      [41, xScale],
      [42, yScale],
      degrees(50, rotation),
      ...grid,
    ];
  }
  if (!(entity instanceof cad.MText || entity instanceof cad.TextEntity)) return [];
  // DXF writes a caret as two characters.
  const text: Tag[] = [
    [1, entity.value.replaceAll("^", "^ ")],
    ...point(10, entity.insertPoint),
    ...point(11, entity.alignmentPoint),
    [40, entity.height],
  ];
  if (entity instanceof cad.MText) return [...text, [71, entity.attachmentPoint]];
  const { rotation, widthFactor, horizontalAlignment, verticalAlignment } = entity;
  const flags = entity instanceof cad.AttributeBase ? entity.flags : 0;
  return [
    ...text,
    degrees(50, rotation),
    [41, widthFactor],
    [71, entity.mirror],
    [72, horizontalAlignment],
    [73, verticalAlignment],
    [74, verticalAlignment],
    [70, flags],
  ];
}

function splineTagsOf(spline: cad.Spline): Tag[] {
  return [
    [70, Number(spline.isClosed) | (spline.flags & 3)],
    [71, spline.degree],
    [KNOT_POWER, KNOT_POWERS[spline.knotParametrization] ?? 1],
    ...point(12, spline.startTangent),
    ...point(13, spline.endTangent),
    ...spline.knots.map((knot): Tag => [40, knot]),
    ...spline.weights.map((weight): Tag => [41, weight]),
    ...spline.controlPoints.flatMap((at) => point(10, at)),
    ...spline.fitPoints.flatMap((at) => point(11, at)),
  ];
}
