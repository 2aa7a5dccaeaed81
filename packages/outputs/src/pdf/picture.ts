import { matrixOfPose } from "@lamiera/geometry";
import type { Rect } from "@lamiera/model";
import type { Toolpath } from "@lamiera/paths";
import { pathOverlays, turnLabels, UNDER_PATH_OPACITY } from "../path/picture";
import type { Figure } from "../picture/figure";
import { labelOf, type Label } from "../picture/label";
import { captionsOf, MARK_PAINT, OPTIONAL_DASH, overlaysOf, type Paint } from "../picture/overlays";
import { COLORS, OPTIONAL_OPACITY } from "../picture/palette";
import type { Copy, Scene } from "../picture/scene";
import { printable } from "../text/markup";

type Document = PDFKit.PDFDocument;

/** In points. */
const PRINT = { stroke: 0.45, fineStroke: 0.2, leastType: 4.5, mostType: 9, rowGap: 10 };

/** Stock this many times as long as it is wide is printed in rows, like text. */
const LONG_STOCK = 4;

/** Draws layouts and parts. Each part's path is stored once, as a form that its copies refer to. */
export class Painter {
  private readonly forms = new Map<string, PDFKit.PDFKitReference>();

  constructor(private readonly doc: Document) {}

  /** Draws as large as the frame allows, from its top, and gives the height used. */
  layout(scene: Scene, frame: Rect, toolpath?: Toolpath): number {
    const { rows, scale } = arrange(scene, frame);
    const [length, step] = [scene.width / rows, scale * scene.height + PRINT.rowGap];
    const left = frame.x + (frame.width - scale * length) / 2;
    // Only rows need trimming. A pierce's number may stand over the stock's edge.
    const rim = rows > 1 ? 1 : PRINT.mostType;
    for (let row = 0; row < rows; row++) {
      const [from, top] = [row * length, frame.y + row * step];
      const copies = scene.copies.filter(({ box }) => box.x <= from + length && box.x + box.width >= from);
      this.doc
        .save()
        .rect(left - rim, top - rim, scale * length + 2 * rim, scale * scene.height + 2 * rim)
        .clip();
      this.doc.transform(scale, 0, 0, -scale, left - scale * from, top + scale * scene.height);
      this.scene({ ...scene, copies }, 1 / scale);
      if (toolpath) this.toolpath(toolpath, scene, 1 / scale);
      this.doc.restore();
    }
    return rows * step - PRINT.rowGap;
  }

  thumbnail(figure: Figure, frame: Rect): void {
    const { width, height } = figure.bounds;
    const scale = Math.min(frame.width / width, frame.height / height);
    const [x, y] = [
      frame.x + (frame.width - scale * width) / 2,
      frame.y + (frame.height + scale * height) / 2,
    ];
    this.doc.save().transform(scale, 0, 0, -scale, x, y);
    this.use({ fill: figure.color, stroke: COLORS.cut }, PRINT.fineStroke / scale);
    this.form(figure, "cut");
    this.doc.restore();
  }

  paint(path: string, paint: Paint, stroke: number): void {
    this.doc.save();
    this.use(paint, stroke);
    this.doc.path(path);
    if (paint.fill && paint.stroke) this.doc.fillAndStroke();
    else if (paint.fill) this.doc.fill();
    else this.doc.stroke();
    this.doc.restore();
  }

  /** `point` is the length of a typographic point in the stock's units. */
  private scene(scene: Scene, point: number): void {
    const stroke = point * (scene.copies.length > 500 ? PRINT.fineStroke : PRINT.stroke);
    const { under, over } = overlaysOf(scene);
    for (const overlay of under) this.paint(overlay.path, overlay, stroke);
    for (const copy of scene.copies) this.copy(copy, stroke);
    for (const overlay of over) this.paint(overlay.path, overlay, stroke);
    const sizes = { least: PRINT.leastType * point, most: PRINT.mostType * point };
    this.doc.fillColor(COLORS.label);
    for (const { figure, pose } of scene.copies) this.label(labelOf(figure, pose, sizes));
    for (const { color, labels } of captionsOf(scene, sizes)) {
      this.doc.fillColor(color);
      for (const label of labels) this.label(label);
    }
  }

  /** Over its scene, which a veil pales. */
  private toolpath(toolpath: Toolpath, { width, height }: Scene, point: number): void {
    const stroke = point * PRINT.stroke;
    this.paint(
      `M0 0H${width}V${height}H0Z`,
      { fill: COLORS.paper, fillOpacity: 1 - UNDER_PATH_OPACITY },
      stroke,
    );
    this.doc.lineCap("round");
    for (const overlay of pathOverlays(toolpath, stroke)) this.paint(overlay.path, overlay, stroke);
    this.doc.fillColor(COLORS.label, 1);
    for (const label of turnLabels(toolpath, PRINT.leastType * point)) this.label(label);
  }

  private copy({ figure, figurePose, optional }: Copy, stroke: number): void {
    this.doc.save().transform(...matrixOfPose(figurePose));
    const faded = optional && { fillOpacity: OPTIONAL_OPACITY, dash: OPTIONAL_DASH };
    this.use({ fill: figure.color, stroke: COLORS.cut, ...faded }, stroke);
    this.form(figure, "cut");
    if (figure.marks) {
      this.use(MARK_PAINT, stroke);
      this.form(figure, "marks");
    }
    this.doc.restore();
  }

  private label(label: Label | undefined): void {
    if (!label) return;
    const text = printable(label.text);
    this.doc
      .save()
      .translate(...label.at)
      .rotate(label.angle)
      .scale(1, -1)
      .fontSize(label.size);
    this.doc.text(text, -this.doc.widthOfString(text) / 2, 0, { lineBreak: false, baseline: "middle" });
    this.doc.restore();
  }

  private use({ fill, fillOpacity, stroke, weight = 1, dash }: Paint, unit: number): void {
    if (fill) this.doc.fillColor(fill, fillOpacity);
    if (stroke)
      this.doc
        .strokeColor(stroke)
        .lineWidth(weight * unit)
        .lineJoin("round");
    if (dash) this.doc.addContent(`[${dash.map((length) => (length * unit).toFixed(6)).join(" ")}] 0 d`);
  }

  private form(figure: Figure, kind: "cut" | "marks"): void {
    const name = `${kind}${figure.number}`;
    const form = this.forms.get(name) ?? newForm(this.doc, figure, kind);
    this.forms.set(name, form);
    (this.doc.page.xobjects as Record<string, unknown>)[name] = form;
    this.doc.addContent(`/${name} Do`);
  }
}

/** A form XObject, which takes its colours and line from the page. */
function newForm(doc: Document, figure: Figure, kind: "cut" | "marks"): PDFKit.PDFKitReference {
  const reach = 2 * Math.max(figure.bounds.width, figure.bounds.height);
  const form = doc.ref({
    Type: "XObject",
    Subtype: "Form",
    BBox: [-reach, -reach, reach, reach],
    Resources: {},
  });
  // PDFKit has no call for forms, but all its drawing goes through `addContent`.
  const operators: string[] = [];
  const recorder = Object.create(doc) as Document;
  recorder.addContent = (operator: string) => {
    operators.push(operator);
    return recorder;
  };
  recorder.path(figure[kind]).addContent(kind === "cut" ? "B*" : "S");
  form.end(operators.join("\n"));
  return form;
}

function arrange({ width, height }: Scene, frame: Rect): { rows: number; scale: number } {
  const scaleIn = (rows: number): number =>
    Math.min((frame.width * rows) / width, ((frame.height + PRINT.rowGap) / rows - PRINT.rowGap) / height);
  let rows = 1;
  while (width > LONG_STOCK * height && scaleIn(rows + 1) > scaleIn(rows)) rows++;
  return { rows, scale: scaleIn(rows) };
}
