import { InputError, type Point } from "@lamiera/model";
import { quoted } from "../text";

/** The tags from one group code 0 to the next: an entity, a table entry, or the head of a block or section. */
export class Entity {
  readonly codes: number[] = [];
  readonly values: (string | number)[] = [];
  /** The entities of a block, the vertices of a polyline, or the attributes of an insert. */
  children: Entity[] | undefined;

  constructor(
    readonly type: string,
    private readonly unit: "line" | "byte" | "object",
    private readonly position: number,
  ) {}

  get place(): string {
    return `${this.unit} ${this.position}`;
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  text(code: number, fallback = ""): string {
    const index = this.codes.indexOf(code);
    return (index >= 0 && unescaped(String(this.values[index]))) || fallback;
  }

  /** Without a fallback, the tag must be there. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    return index >= 0 ? this.numberAt(index) : (fallback ?? this.refuse(`it lacks group code ${code}`));
  }

  numberAt(index: number): number {
    const value = this.values[index];
    let number = value === "" ? NaN : Number(value);
    // Some exporters write numbers as their locale does.
    if (Number.isNaN(number) && value !== "") number = Number(String(value).replace(",", "."));
    return Number.isFinite(number) ? number : this.refuse(`${quoted(String(value))} is not a finite number`);
  }

  numbers(code: number): number[] {
    const numbers: number[] = [];
    this.codes.forEach((other, index) => other === code && numbers.push(this.numberAt(index)));
    return numbers;
  }

  flag(code: number, bits: number): boolean {
    return (this.number(code, 0) & bits) !== 0;
  }

  /** x has `code`, and y has `code` + 10. */
  point(code: number, fallback?: number): Point {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }

  points(code: number): Point[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) this.refuse("a point lacks one of its coordinates");
    return xs.map((x, i) => [x, ys[i]]);
  }

  refuse(cause: string, remedy = "Mend or remove it, and export the drawing again"): never {
    throw new InputError({ place: this.place, cause: `this ${this.type} cannot be read: ${cause}`, remedy });
  }
}

/** The code pages of \M+nXXXX, by n. */
const MULTIBYTE: Record<string, string> = { 1: "shift_jis", 2: "big5", 3: "euc-kr", 5: "gbk" };

/** Before 2007, a character outside the code page is written \U+XXXX, or as two bytes of an Asian code page. */
export function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:U\+|M\+([1235]))([\da-f]{4})/gi, (_, page: string | undefined, hex: string) => {
    const code = parseInt(hex, 16);
    return page
      ? new TextDecoder(MULTIBYTE[page]).decode(Uint8Array.of(code >> 8, code))
      : String.fromCharCode(code);
  });
}
