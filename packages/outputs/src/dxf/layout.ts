import { applyPose, matrixOfPose, ringOf, transformSegment } from "@lamiera/geometry";
import {
  anchoredAt,
  partShape,
  transformText,
  type DrawingPath,
  type Part,
  type Point,
  type Ring,
  type Shape,
  type Units,
} from "@lamiera/model";
import { labelOf, type Label } from "../picture/label";
import type { Copy, Scene } from "../picture/scene";
import type { DxfVersion } from "../types";
import { addPath, addRing, addSegment, addText, writable } from "./entities";
import { DxfFile } from "./file";
import { LAYER_COLORS, type Style } from "./tables";

/** The layer of parts that came without a drawing. */
const CUT_LAYER = "CUT";

/** A DXF text's height is that of its capitals, as a fraction of the type size. */
const CAPITAL_HEIGHT = 0.65;

const ringsOf = ({ outline, holes }: Shape): Ring[] => [...holes, outline];

/** Writes the layouts of one job for CAM. Copies are plain entities, not blocks, which many CAM programs misplace when mirrored. */
export class LayoutDxfs {
  private readonly paths = new Map<Part, DrawingPath[]>();

  constructor(
    private readonly version: DxfVersion,
    private readonly units: Units,
  ) {}

  /** The `note` stands above the stock. */
  text(scene: Scene, note?: string): string {
    const dxf = new DxfFile(this.version, this.units);
    for (const copy of scene.copies) this.addCopy(dxf, copy);
    addStock(dxf, scene);
    addLabels(dxf, scene);
    if (note) {
      const height = CAPITAL_HEIGHT * scene.typeSizes.most;
      const at: Point = [0, scene.height + height];
      addText(
        dxf,
        { text: note, at, height, rotation: 0 },
        dxf.tables.ownLayer("STOCK_NOTES", LAYER_COLORS.label),
      );
    }
    return dxf.text([scene.width, scene.height]);
  }

  private addCopy(dxf: DxfFile, { part, pose }: Copy): void {
    const { tables } = dxf;
    const matrix = matrixOfPose(pose);
    const paths = this.paths.get(part) ?? pathsOf(dxf, part);
    this.paths.set(part, paths);
    for (const { role, layer, lineType, colour, segments, closed } of paths) {
      const placed = segments.map((segment) => transformSegment(segment, matrix));
      addPath(dxf, placed, closed, { ...tables.style(layer, LAYER_COLORS[role], lineType), colour });
    }
    if (paths.at(-1)?.role !== "cut") {
      const style = tables.style(CUT_LAYER, LAYER_COLORS.cut);
      for (const ring of ringsOf(partShape(part))) addRing(dxf, applyPose(ring, pose), style);
    }
    for (const text of part.drawing?.texts ?? [])
      addText(dxf, transformText(text, matrix), {
        ...tables.style(text.layer, LAYER_COLORS.mark),
        colour: text.colour,
      });
  }
}

/** A piece of stock alone, on a layer that is read as an outline. */
export function shapeDxf(shape: Shape, corner: Point, version: DxfVersion, units: Units): string {
  const dxf = new DxfFile(version, units);
  const style = dxf.tables.style(CUT_LAYER, LAYER_COLORS.cut);
  for (const ring of ringsOf(shape)) addRing(dxf, ring, style);
  return dxf.text(corner);
}

/** Marks, slits and holes come before the outline, as they are cut: a part that is free can shift. */
function pathsOf(dxf: DxfFile, { drawing }: Part): DrawingPath[] {
  const { paths = [] } = drawing ?? {};
  const cuts = paths.filter(({ role }) => role === "cut");
  // A mark that only its colour told from the cuts could be cut through, so it moves to a layer of its own.
  const styleOf = ({ layer, lineType }: DrawingPath): string => `${layer}\n${lineType}`;
  const cutStyles = new Set(cuts.map(styleOf));
  const marks = paths
    .filter(({ role }) => role === "mark")
    .map((mark) => (cutStyles.has(styleOf(mark)) ? { ...mark, layer: `${mark.layer}_MARK` } : mark));
  return [...marks, ...cuts.slice(1), ...cuts.slice(0, 1)].map((path) => ({
    ...path,
    segments: writable(dxf, path.segments),
  }));
}

function addStock(dxf: DxfFile, { stock, defects, remnants, shearCuts }: Scene): void {
  const layers: [name: string, color: number, rings: Ring[]][] = [
    ["STOCK", LAYER_COLORS.stock, ringsOf(stock)],
    ["STOCK_DEFECTS", LAYER_COLORS.defect, defects.map(ringOf)],
    ["STOCK_REMNANTS", LAYER_COLORS.remnant, remnants.flatMap(ringsOf)],
  ];
  for (const [name, color, rings] of layers.filter(([, , rings]) => rings.length > 0)) {
    const style = dxf.tables.ownLayer(name, color);
    for (const ring of rings) addRing(dxf, ring, style);
  }
  if (shearCuts.length === 0) return;
  const style = dxf.tables.ownLayer("STOCK_SHEAR", LAYER_COLORS.shear);
  for (const { from, to } of shearCuts) addSegment(dxf, { kind: "line", from, to }, style);
}

/** CAM can zoom, so every copy gets its full name, however small. */
function addLabels(dxf: DxfFile, { copies, typeSizes }: Scene): void {
  const plain = dxf.tables.ownLayer("LABELS", LAYER_COLORS.label);
  const ofPinned =
    copies.some(({ pinned }) => pinned) && dxf.tables.ownLayer("LABELS_PINNED", LAYER_COLORS.pinned);
  for (const { figure, pose, pinned } of copies) {
    const label = labelOf(figure, pose, { least: 0, most: typeSizes.most });
    if (label?.size) addLabel(dxf, label, (pinned && ofPinned) || plain);
  }
}

function addLabel(dxf: DxfFile, { text, at, size, angle }: Label, style: Style): void {
  const type = { text, layer: style.layer, height: CAPITAL_HEIGHT * size, rotation: angle };
  addText(dxf, anchoredAt({ ...type, align: "center", verticalAlign: "middle" }, at), style);
}
