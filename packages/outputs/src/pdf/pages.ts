import { COLORS } from "../picture/palette";
import { printable } from "../text/markup";

export const PAGE_MARGIN = 32;
const FOOTER_HEIGHT = 12;
const MOST_LINES = 8;

export interface Type {
  size: number;
  color?: string;
  /** Longer text is cut short. */
  width?: number;
  align?: "right";
}

/** Landscape pages filled from the top, each with a footer. */
export class Pages {
  /** The top of the free space. */
  y = 0;
  private count = 0;

  constructor(
    readonly doc: PDFKit.PDFDocument,
    private readonly footer: string,
  ) {}

  get width(): number {
    return this.doc.page.width - 2 * PAGE_MARGIN;
  }

  get room(): number {
    return this.doc.page.height - PAGE_MARGIN - FOOTER_HEIGHT - this.y;
  }

  /** Starts a page. The badge stands at the top right, where it cannot be missed. */
  add(title: string, subtitle: string, badge = ""): void {
    this.doc.addPage();
    const quiet = { size: 8, color: COLORS.quiet };
    const bottom = this.doc.page.height - PAGE_MARGIN;
    this.text(this.footer, 0, bottom, { ...quiet, width: this.width - 80 });
    this.text(`Page ${++this.count}`, this.width, bottom, { ...quiet, align: "right" });
    this.text(title, 0, PAGE_MARGIN - 4, { size: 18, width: this.width - 280 });
    this.text(badge, this.width, PAGE_MARGIN, { size: 14, align: "right", width: 270 });
    this.text(subtitle, 0, PAGE_MARGIN + 21, { size: 9.5, color: COLORS.quiet });
    this.y = PAGE_MARGIN + 44;
  }

  /** One line. `x` counts from the left margin, and is the right end of text aligned right. */
  text(
    text: string,
    x: number,
    y: number,
    { size, color = COLORS.label, width = this.width, align }: Type,
  ): void {
    if (!text) return;
    const { doc } = this;
    doc.fontSize(size).fillColor(color);
    const line = this.shortened(printable(text), width);
    doc.text(line, PAGE_MARGIN + x - (align ? doc.widthOfString(line) : 0), y, { lineBreak: false });
  }

  widthOf(text: string, size: number): number {
    return this.doc.fontSize(size).widthOfString(printable(text));
  }

  /** The text broken at its spaces into lines that fit. One that would fill a page is cut short. */
  wrapped(text: string, size: number, width: number): string[] {
    const lines: string[] = [];
    for (const word of text.split(" ")) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length === MOST_LINES || (lines.length > 0 && this.widthOf(longer, size) <= width))
        lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  rule(y: number, x = 0, width = this.width): void {
    this.doc
      .moveTo(PAGE_MARGIN + x, y)
      .lineTo(PAGE_MARGIN + x + width, y)
      .lineWidth(0.4)
      .stroke(COLORS.margin);
  }

  /** Part names often differ only at their ends, so the middle gives way. */
  private shortened(text: string, width: number): string {
    const characters = [...text];
    let [line, kept] = [text, characters.length];
    for (let over = this.doc.widthOfString(line) / width; over > 1 && kept > 2;) {
      kept = Math.max(2, Math.min(kept - 1, Math.floor(kept / over)));
      line = `${characters.slice(0, Math.ceil(kept / 2)).join("")}…${characters.slice(-Math.floor(kept / 2)).join("")}`;
      over = this.doc.widthOfString(line) / width;
    }
    return line;
  }
}
