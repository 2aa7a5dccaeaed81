import { InputError } from "@lamiera/model";
import { FILE_LIMITS } from "./limits";
import { lineAndColumn, quoted } from "./position";
import { checkCount } from "./size";

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** What people write by mistake, by how it starts. */
const SLIPS: [start: RegExp, cause: string, remedy: string][] = [
  [/^$/, "the file ends too early", "Check that it was saved or copied whole"],
  [/^(\/[/*]|#)/, "JSON has no comments", "Remove the comment"],
  [/^['‘’“”]/, "JSON needs straight double quotes", 'Write " in their place'],
  [/^[-+]?(NaN|Infinity)/, "this is not a finite number", "Write a finite number"],
];

/** As `JSON.parse`, but a fault has its line and column, and a repeated key is one. */
export function parseJson(text: string, file: string): unknown {
  new JsonChecker(text, file).checkDocument();
  return JSON.parse(text);
}

class JsonChecker {
  private at = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  checkDocument(): void {
    this.value(0);
    if (this.peek() !== undefined) this.unexpected("the end of the file");
  }

  private value(depth: number): void {
    if (depth > FILE_LIMITS.depth) {
      this.fail(`nesting is over the limit of ${FILE_LIMITS.depth} levels`, "Check that this is a job");
    }
    checkCount(++this.values, FILE_LIMITS.values, "values", this.file);
    const first = this.peek();
    if (first === "{") {
      const keys = new Set<string>();
      this.entries("}", () => this.member(keys, depth + 1));
    } else if (first === "[") this.entries("]", () => this.value(depth + 1));
    else if (first === '"') this.string();
    else if (!this.take(SCALAR)) this.unexpected("a value");
  }

  private entries(close: string, entry: () => void): void {
    this.at++;
    if (this.peek() !== close) entry();
    while (this.peek() === ",") {
      const comma = this.at++;
      if (this.peek() === close) this.fail(`a comma comes before the closing ${close}`, "Remove it", comma);
      entry();
    }
    if (this.peek() !== close) this.unexpected(`a comma or ${close}`);
    this.at++;
  }

  private member(keys: Set<string>, depth: number): void {
    if (this.peek() !== '"') this.unexpected("a key in double quotes");
    const start = this.at;
    this.string();
    const key = JSON.parse(this.text.slice(start, this.at)) as string;
    if (keys.has(key)) this.fail(`the key ${quoted(key)} is given twice`, "Keep one of them", start);
    keys.add(key);
    if (this.peek() !== ":") this.unexpected("a colon");
    this.at++;
    this.value(depth);
  }

  private string(): void {
    const start = this.at++;
    for (let char = this.text[this.at]; char !== '"'; char = this.text[this.at]) {
      if (char === undefined || char < " ") {
        this.fail(
          "this text has no closing quote, or holds a tab or line break",
          "Close it on its line",
          start,
        );
      }
      if (char !== "\\") this.at++;
      else if (!this.take(ESCAPE)) this.fail("a backslash stands alone", "Write \\\\ for it, or / in a path");
    }
    this.at++;
  }

  private take(token: RegExp): boolean {
    token.lastIndex = this.at;
    if (!token.test(this.text)) return false;
    this.at = token.lastIndex;
    return true;
  }

  /** Skips white space, and gives the next character. */
  private peek(): string | undefined {
    let char = this.text[this.at];
    while (char === " " || char === "\n" || char === "\r" || char === "\t") char = this.text[++this.at];
    return char;
  }

  private unexpected(wanted: string): never {
    const [rest] = this.text.slice(this.at, this.at + 20).split(/[\r\n]/);
    const slip = SLIPS.find(([start]) => start.test(rest));
    if (slip) this.fail(slip[1], slip[2]);
    this.fail(`this is not valid JSON: ${quoted(rest)} stands where ${wanted} should`, "Correct it");
  }

  private fail(cause: string, remedy: string, at = this.at): never {
    throw new InputError({ file: this.file, place: lineAndColumn(this.text, at), cause, remedy });
  }
}
