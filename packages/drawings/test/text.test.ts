import { InputError } from "@lamiera/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, parseJson, parseXml } from "../src/text";

const hex = (text) => Buffer.from(text, "hex");

test("every Unicode form decodes alike", () => {
  const text = "id,width\nTür 門,600\n";
  const utf16 = Buffer.from(text, "utf16le");
  const marked = Buffer.from(`\ufeff${text}`, "utf16le");
  const utf32 = new Uint8Array(Uint32Array.from(`\ufeff${text}`, (char) => char.codePointAt(0)).buffer);
  const forms = [Buffer.from(`\ufeff\ufeff${text}\x1a`), utf16, marked, Buffer.from(marked).swap16(), utf32];
  for (const bytes of forms) expect(decodeText(bytes)).toBe(text);
});

test.each([
  ["Tür Ø20 – 5€", "54fc7220d832302096203580"],
  ["Półka żółta", "50f3b36b6120bff3b37461"],
  ["Полка", "cfeeebeae0"],
  ["支架", "d6a7bcdc"],
  ["ドア", "83688341"],
  ["Tür café Größe", "54c3bc7220636166e9204772c3b6c39f65"],
])("the code page of %s is guessed", (text, bytes) => expect(decodeText(hex(bytes))).toBe(text));

test("a code page that is given or declared holds, unless the bytes are UTF-8", () => {
  expect(decodeText(hex("e8"), "windows-1250")).toBe("č");
  expect(decodeText(hex("c3a8"), "windows-1250")).toBe("è");
  expect(decodeText(Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?>\xe8', "latin1"))).toMatch(/č$/);
});

test.each([
  ['{\n "a": 1,\n}', "line 2, column 8: a comma comes before the closing }"],
  ['{"a": 1, "\\u0061": 2}', 'line 1, column 10: the key "a" is given twice'],
  ['{"a": NaN}', "not a finite number"],
  ['{"a": "C:\\parts"}', "a backslash stands alone"],
  ['{"a": [1, 2', "ends too early"],
  ["[".repeat(100_000), "over the limit of 200 levels"],
])("bad JSON %#", (text, message) => expect(() => parseJson(text, "f")).toThrow(message));

test("JSON is accepted as JSON.parse accepts it, and refused clearly otherwise", () => {
  const edit = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.constantFrom("", ...'",:{]\\0e-. \n'));
  fc.assert(
    fc.property(edit, ([json, at, char]) => {
      expect(parseJson(json, "f")).toEqual(JSON.parse(json));
      const text = json.slice(0, at % json.length) + char + json.slice((at % json.length) + 1);
      try {
        parseJson(text, "f");
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        if (!error.message.includes("twice")) expect(() => JSON.parse(text)).toThrow();
      }
    }),
    { numRuns: 500 },
  );
});

test("XML entities expand once and within a limit, and nesting is bounded", () => {
  const withEntities = (entities, body) =>
    parseXml(`\n<?xml version="1.0"?><!DOCTYPE a [${entities}]><a>${body}</a>`, "f");
  expect(withEntities('<!ENTITY x "y"><!ENTITY z "&x;&x;">', "&x;&z;").text).toBe("y&x;&x;");
  expect(() => withEntities(`<!ENTITY x "${"y".repeat(1e5)}">`, "&x;".repeat(200))).toThrow("over the limit");
  expect(() => withEntities('<!ENTITY x SYSTEM "other.txt">', "&x;")).toThrow("isn't defined");
  expect(() => withEntities("", "<b/>".repeat(1e6))).toThrow("over the limit of 1000000 elements");
  for (const depth of [201, 50_000]) {
    expect(() => parseXml("<g>".repeat(depth) + "</g>".repeat(depth), "f")).toThrow("200 levels");
  }
});
