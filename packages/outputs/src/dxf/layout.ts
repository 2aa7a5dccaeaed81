import { applyPose, matrixOfPose, ringOf, transformSegment } from "@lamiera/geometry";
import { partShape, SIGNATURE, transformText, type DrawingPath, type Units } from "@lamiera/model";
import {
  DxfWriter,
  TextHorizontalAlignment,
  TextVerticalAlignment,
  Units as DxfUnits,
} from "@tarikjabiri/dxf";
import { labelOf } from "../picture/label";
import type { Copy, Scene } from "../picture/scene";
import { addPath, addRing, literalText, rounded, vector } from "./entities";
import { LAYER_COLORS, Tables } from "./tables";

/** The layer of parts that came without a drawing. */
const CUT_LAYER = "CUT";

/** A DXF text's height is that of its capitals, as a fraction of the type size. */
const CAPITAL_HEIGHT = 0.65;

/** One layout for CAM. Copies are plain entities, not blocks, which many CAM programs misplace when mirrored. */
export function layoutDxf(scene: Scene, units: Units): string {
  const dxf = new DxfWriter();
  const tables = new Tables(dxf, units);
  const { width, height } = scene;
  dxf.setUnits(units === "mm" ? DxfUnits.Millimeters : DxfUnits.Inches);
  dxf.setVariable("$LASTSAVEDBY", { 1: SIGNATURE });
  dxf.setVariable("$MEASUREMENT", { 70: units === "mm" ? 1 : 0 });
  dxf.setVariable("$EXTMIN", { 10: 0, 20: 0, 30: 0 });
  dxf.setVariable("$EXTMAX", { 10: rounded(width), 20: rounded(height), 30: 0 });
  for (const copy of scene.copies) addCopy(dxf, tables, copy);
  addRing(dxf, ringOf({ x: 0, y: 0, width, height }), tables.ownLayer("STOCK", LAYER_COLORS.stock));
  if (scene.defects.length > 0) {
    const style = tables.ownLayer("STOCK_DEFECTS", LAYER_COLORS.defect);
    for (const defect of scene.defects) addRing(dxf, ringOf(defect), style);
  }
  addLabels(dxf, tables, scene);
  return `${dxf.stringify()}\n`;
}

/** Marks and holes come before the outline, as they are cut: a part that is free can shift. */
function addCopy(dxf: DxfWriter, tables: Tables, { part, pose }: Copy): void {
  const matrix = matrixOfPose(pose);
  const { paths = [], texts = [] } = part.drawing ?? {};
  const cuts = paths.filter(({ role }) => role === "cut");
  for (const path of [
    ...paths.filter(({ role }) => role === "mark"),
    ...cuts.slice(1),
    ...cuts.slice(0, 1),
  ]) {
    const segments = path.segments.map((segment) => transformSegment(segment, matrix));
    addPath(
      dxf,
      segments,
      path.closed,
      tables.style(layerOf(path, cuts), LAYER_COLORS[path.role], path.lineType),
    );
  }
  if (cuts.length === 0) {
    const { outline, holes } = partShape(part);
    const style = tables.style(CUT_LAYER, LAYER_COLORS.cut);
    for (const ring of [...holes, outline]) addRing(dxf, applyPose(ring, pose), style);
  }
  for (const original of texts) {
    const { at, height, text, rotation, layer } = transformText(original, matrix);
    const style = tables.style(layer, LAYER_COLORS.mark);
    dxf.addText(vector(at), rounded(height), literalText(text), { ...style, rotation: rounded(rotation) });
  }
}

/** A mark that only its colour told from the cuts would be cut through, so it moves to a layer of its own. */
function layerOf({ role, layer, lineType }: DrawingPath, cuts: DrawingPath[]): string {
  const looksCut = role === "mark" && cuts.some((cut) => cut.layer === layer && cut.lineType === lineType);
  return looksCut ? `${layer}_MARK` : layer;
}

/** CAM can zoom, so every copy gets its full name, however small. */
function addLabels(dxf: DxfWriter, tables: Tables, scene: Scene): void {
  const style = tables.ownLayer("LABELS", LAYER_COLORS.label);
  for (const { figure, pose } of scene.copies) {
    const label = labelOf(figure, pose, { least: 0, most: scene.typeSizes.most });
    if (!label?.size) continue;
    dxf.addText(vector(label.at), rounded(CAPITAL_HEIGHT * label.size), literalText(label.text), {
      ...style,
      rotation: rounded(label.angle),
      secondAlignmentPoint: vector(label.at),
      horizontalAlignment: TextHorizontalAlignment.Center,
      verticalAlignment: TextVerticalAlignment.Middle,
    });
  }
}
