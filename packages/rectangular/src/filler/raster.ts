/** The lengths at which a side is worth cutting: its raster points (Scheithauer and Terno, 1996). */
export class Raster {
  /** Ascending from 0. The last is the longest sum of pitches that the side holds. */
  readonly points: number[];
  /** For each point, and each point up to it: the longest point that fits in their difference. */
  readonly rest: Uint16Array[];

  /** Nothing if the pitches add up to more than `most` lengths. */
  static of(side: number, pitches: readonly number[], most: number): Raster | undefined {
    const sums = new Set([0]);
    for (const pitch of new Set(pitches)) {
      // A set's loop also visits what is added meanwhile, so each pitch is laid any number of times.
      for (const sum of sums) if (sum + pitch <= side && sums.add(sum + pitch).size > most) return undefined;
    }
    return new Raster(
      side,
      [...sums].sort((a, b) => a - b),
    );
  }

  private constructor(side: number, sums: readonly number[]) {
    const points = new Set([0]);
    let at = 0;
    for (const sum of sums.toReversed()) {
      while (sums[at + 1] <= side - sum) at++;
      points.add(sums[at]);
    }
    this.points = [...points];
    this.rest = this.points.map((whole, index) => {
      const rest = new Uint16Array(index + 1);
      for (let taken = 0, left = index; taken <= index; taken++) {
        while (this.points[left] > whole - this.points[taken]) left--;
        rest[taken] = left;
      }
      return rest;
    });
  }
}
