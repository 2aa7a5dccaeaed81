import { InputError, type Point } from "@lamiera/model";
import { quoted } from "../text";
import { Allowance } from "./limits";

export interface Note {
  message: string;
  /** In mm, with y up. */
  at?: Point;
}

/** Of each kind of warning, so many are given one by one, and the rest as a count. */
const MOST_OF_A_KIND = 5;

/** What the reading of one drawing has to say, with places in the file's own coordinates, and what it has used. */
export class Report {
  readonly allowance = new Allowance();
  /** Multiplies x and y in mm into the file's coordinates. */
  fileScale: Point = [1, 1];
  private readonly kinds = new Map<string, { notes: Note[]; count: number }>();

  /** `at` ties the warning to the part that lies there. */
  warn(message: string, at?: Point): void {
    this.kinds.set(message, { notes: [{ message, at }], count: 1 });
  }

  /** `kind` names such places in the plural, for the count of those that are not given one by one. */
  warnAt(at: Point, kind: string, message: string): void {
    const entry = this.kinds.get(kind) ?? { notes: [], count: 0 };
    this.kinds.set(kind, entry);
    const note = entry.count < MOST_OF_A_KIND && { at, message: `at ${this.place(at)}: ${message}` };
    if (note && entry.notes.some((other) => other.message === note.message)) return;
    entry.count++;
    if (note) entry.notes.push(note);
  }

  refuse(at: Point, cause: string, remedy: string): never {
    throw new InputError({ place: `at ${this.place(at)}`, cause, remedy });
  }

  inFile([x, y]: Point): Point {
    return [x * this.fileScale[0], y * this.fileScale[1]];
  }

  place(at: Point): string {
    return `(${this.inFile(at).map(figure).join(", ")})`;
  }

  /** The warnings so far, to follow the cause of a refusal that they may explain. */
  get asides(): string {
    return this.notes.map(({ message }) => `; ${message}`).join("");
  }

  get notes(): Note[] {
    return [...this.kinds].flatMap(([kind, { notes, count }]) =>
      count > notes.length ? [...notes, { message: `${kind}: ${count - notes.length} more` }] : notes,
    );
  }
}

export function figure(value: number): string {
  return String(Number(value.toFixed(3)));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few distinct names, in quotes. */
export function listed(names: Iterable<string>): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, 8).map(quoted).join(", ") + (distinct.length > 8 ? " and others" : "");
}
