import { quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";

/** `strip_height`, `StripHeight` and `Strip height` are one key: releases of these formats differ in just that. */
export const plainKey = (key: string): string => key.toLowerCase().replace(/[^a-z0-9]/g, "");

/** A value in someone else's JSON format, which knows its path for messages. */
export class JsonNode {
  constructor(
    readonly value: unknown,
    private readonly path = "",
  ) {}

  /** Undefined if the key is missing or null. */
  find(key: string): JsonNode | undefined {
    const entry = this.entries().find(([name]) => plainKey(name) === plainKey(key));
    return entry && entry[1] !== null ? this.child(...entry) : undefined;
  }

  get(key: string): JsonNode {
    return this.find(key) ?? this.refuse(`${quoted(key)} is missing`, "Add it");
  }

  /** Refuses any other key, since it may carry a rule that the plan would break. */
  allowOnly(keys: readonly string[]): this {
    const known = keys.map(plainKey);
    const [unknown] = this.entries().find(([name]) => !known.includes(plainKey(name))) ?? [];
    if (unknown === undefined) return this;
    return this.refuse(`unknown key ${quoted(unknown)}`, `The keys here are ${keys.join(", ")}`);
  }

  list(): JsonNode[] {
    if (!Array.isArray(this.value)) this.refuse("this is not a list", "Write a list");
    return this.value.map((value, index) => new JsonNode(value, `${this.path}[${index}]`));
  }

  number(): number {
    if (typeof this.value === "number" && Number.isFinite(this.value)) return this.value;
    return this.refuse("this is not a finite number", "Write a finite number");
  }

  text(): string {
    if (typeof this.value === "string" || typeof this.value === "number") return String(this.value);
    return this.refuse("this is neither text nor a number", "Write a name");
  }

  flag(): boolean {
    if (this.value === 0 || this.value === 1 || typeof this.value === "boolean") return Boolean(this.value);
    return this.refuse("this is neither 0 nor 1", "Write 0 or 1");
  }

  refuse(cause: string, remedy: string): never {
    throw new InputError({ place: this.path || undefined, cause, remedy });
  }

  private child(key: string, value: unknown): JsonNode {
    return new JsonNode(value, this.path ? `${this.path}.${key}` : key);
  }

  private entries(): [string, unknown][] {
    if (typeof this.value !== "object" || this.value === null || Array.isArray(this.value)) {
      this.refuse("this is not an object", "Write an object, in { and }");
    }
    return Object.entries(this.value);
  }
}
