@unmanaged
export class Segment {
  x0: f64 = 0;
  y0: f64 = 0;
  x1: f64 = 0;
  y1: f64 = 0;

  @inline set(x0: f64, y0: f64, x1: f64, y1: f64): Segment {
    this.x0 = x0;
    this.y0 = y0;
    this.x1 = x1;
    this.y1 = y1;
    return this;
  }

  /** Whether the two share a point. The boxes settle the case of segments in one line. */
  @inline meets(other: Segment): bool {
    return this.separatesEndsOf(other) && other.separatesEndsOf(this) && this.boxMeets(other);
  }

  @inline private separatesEndsOf(other: Segment): bool {
    return this.sideOf(other.x0, other.y0) * this.sideOf(other.x1, other.y1) <= 0;
  }

  /** Positive to the left of the segment, negative to its right. */
  @inline sideOf(x: f64, y: f64): f64 {
    return (this.x1 - this.x0) * (y - this.y0) - (this.y1 - this.y0) * (x - this.x0);
  }

  private boxMeets(other: Segment): bool {
    return (
      min(this.x0, this.x1) <= max(other.x0, other.x1) &&
      min(other.x0, other.x1) <= max(this.x0, this.x1) &&
      min(this.y0, this.y1) <= max(other.y0, other.y1) &&
      min(other.y0, other.y1) <= max(this.y0, this.y1)
    );
  }
}

/** The shortest vector between two segments that do not meet, in either direction. */
@unmanaged
export class Gap {
  x: f64 = 0;
  y: f64 = 0;
  squared: f64 = 0;

  measure(a: Segment, b: Segment): Gap {
    this.squared = Infinity;
    this.consider(a, b.x0, b.y0);
    this.consider(a, b.x1, b.y1);
    this.consider(b, a.x0, a.y0);
    this.consider(b, a.x1, a.y1);
    return this;
  }

  @inline private consider(segment: Segment, x: f64, y: f64): void {
    const dx = segment.x1 - segment.x0;
    const dy = segment.y1 - segment.y0;
    const along = ((x - segment.x0) * dx + (y - segment.y0) * dy) / (dx * dx + dy * dy);
    const share = along > 0 ? (along < 1 ? along : 1) : 0;
    const gapX = x - segment.x0 - share * dx;
    const gapY = y - segment.y0 - share * dy;
    const squared = gapX * gapX + gapY * gapY;
    if (squared >= this.squared) return;
    this.x = gapX;
    this.y = gapY;
    this.squared = squared;
  }
}
