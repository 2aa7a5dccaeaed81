import { TUNING } from "./tuning";

/** How much of a length is lost when copies are laid along it, by subset sums on a coarse grid. */
export class Reach {
  readonly shortest: number;
  private readonly cell: number;
  /** By length in cells, the longest sum that it holds. */
  private readonly longest: Uint16Array;

  /** Each entry of `pitches` may be laid as often as its entry of `counts` says. */
  constructor(side: number, pitches: readonly number[], counts: readonly number[]) {
    this.cell = Math.ceil(side / TUNING.reachCells);
    this.shortest = pitches.reduce((least, pitch) => Math.min(least, pitch), side);
    const cells = Math.floor(side / this.cell) + 1;
    const sums = new Int32Array((cells >> 5) + 1);
    sums[0] = 1;
    pitches.forEach((pitch, index) => {
      let left = Math.min(counts[index], Math.floor(side / pitch));
      for (let copies = 1; left > 0; left -= copies, copies = Math.min(2 * copies, left))
        addShifted(sums, Math.round((copies * pitch) / this.cell));
    });
    this.longest = new Uint16Array(cells);
    for (let at = 1, longest = 0; at < cells; at++) {
      if (sums[at >> 5] & (1 << (at & 31))) longest = at;
      this.longest[at] = longest;
    }
  }

  loss(length: number): number {
    return length - this.longest[Math.floor(length / this.cell)] * this.cell;
  }
}

function addShifted(bits: Int32Array, shift: number): void {
  const [words, rest] = [shift >> 5, shift & 31];
  for (let to = bits.length - 1; to >= words; to--) {
    const carried = rest > 0 && to > words ? bits[to - words - 1] >>> (32 - rest) : 0;
    bits[to] |= (bits[to - words] << rest) | carried;
  }
}
