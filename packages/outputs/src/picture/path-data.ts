import { pointOnEllipse, sampleSegment } from "@lamiera/geometry";
import type { ArcSegment, DrawingPath, EllipseSegment, Point, Segment } from "@lamiera/model";
import { decimal } from "../text/numbers";

/** An SVG arc is given by its ends, which fix its centre badly as it nears a half turn. */
const LONGEST_ARC = 120;

/** Writes SVG path data, which canvases and PDFs take too, relative to an origin. */
export class PathData {
  private readonly commands: string[] = [];

  /** @param tolerance How far a spline's polyline may stray from it. */
  constructor(
    private readonly origin: Point = [0, 0],
    private readonly tolerance = 0.01,
  ) {}

  polyline(points: readonly Point[], closed: boolean): this {
    this.commands.push(`M${points.map((point) => this.at(point)).join(" ")}${closed ? "Z" : ""}`);
    return this;
  }

  curves({ segments, closed }: Pick<DrawingPath, "segments" | "closed">): this {
    segments.forEach((segment, index) => {
      const [start, rest] = this.trace(segment);
      this.commands.push(index === 0 ? `M${this.at(start)}${rest}` : rest);
    });
    if (closed) this.commands.push("Z");
    return this;
  }

  toString(): string {
    return this.commands.join("");
  }

  private at([x, y]: Point): string {
    return `${decimal(x - this.origin[0])} ${decimal(y - this.origin[1])}`;
  }

  private trace(segment: Segment): [start: Point, commands: string] {
    if (segment.kind === "line") return [segment.from, `L${this.at(segment.to)}`];
    if (segment.kind === "spline") {
      const [start, ...rest] = sampleSegment(segment, this.tolerance);
      return [start, `L${rest.map((point) => this.at(point)).join(" ")}`];
    }
    const ellipse = asEllipse(segment);
    const { major, ratio, start, sweep } = ellipse;
    const radius = Math.hypot(...major);
    const tilt = (Math.atan2(major[1], major[0]) * 180) / Math.PI;
    const head = `A${decimal(radius)} ${decimal(radius * ratio)} ${decimal(tilt)} 0 ${sweep > 0 ? 1 : 0} `;
    const pieces = Math.ceil(Math.abs(sweep) / LONGEST_ARC);
    let commands = "";
    for (let i = 1; i <= pieces; i++)
      commands += head + this.at(pointOnEllipse(ellipse, start + (sweep * i) / pieces));
    return [pointOnEllipse(ellipse, start), commands];
  }
}

function asEllipse(segment: ArcSegment | EllipseSegment): EllipseSegment {
  return segment.kind === "ellipse"
    ? segment
    : { ...segment, kind: "ellipse", major: [segment.radius, 0], ratio: 1 };
}
