/** Other people's scripts depend on all of this. A release may add to it, and must never take away or rename. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { createProgram } from "../src/program";
import { ROOT } from "./workshop";

const words = (text) => text.trim().split(/\s+/).sort();

const READ = `--sheet --coil --process --spacing --edge-margin --safety-margin --thickness --rotations --quantity --mirror
  --same-grain --precedence --units --input-units --cut-layers --ignore-layers --gap-tolerance --curve-tolerance
  --mark-layers --frame --stock --shop --material --min-remnant --setup-share --guillotine --stages --max-cut --min-width --dialect --kerf --lead-in --lead-out
  --feed --pierce-time --micro-joint --no-marks`;
const SEARCH = `--method --time --threads --seed --iterations --beam-width --filter-width --sort --sort-order --placement
  --no-redeem`;
const MANY = `${READ} ${SEARCH} --out --json --fresh --parallel --redis`;
const FILES = "--format --group-repeats --dxf-version";
const FLAGS = {
  solve: `${READ} ${SEARCH} --out ${FILES} --json --write-models --resume`,
  inspect: `${READ} --picture --json`,
  verify: "--json",
  export: `--out ${FILES} --dialect --kerf --lead-in --lead-out --feed --pierce-time --micro-joint --no-marks`,
  bench: `${MANY} --seeds --baseline --group-by --only --sample`,
  batch: `${MANY} ${FILES}`,
  worker: "--redis --parallel --lock",
  studio: "--port",
};

const { commands } = createProgram("1.0.0");

test("the commands and their flags", () => {
  const actual = commands.map((command) => [command.name(), command.options.map(({ long }) => long).sort()]);
  const pinned = Object.entries(FLAGS).map(([name, flags]) => [name, words(flags)]);
  expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(pinned));
});

test("the manual has every flag", () => {
  const documented = readFileSync(join(ROOT, "docs/commands.md"), "utf8").match(/--[a-z-]+/g);
  expect(
    Object.values(FLAGS)
      .flatMap(words)
      .filter((flag) => !documented.includes(flag)),
  ).toEqual([]);
});

test.each(commands.map((command) => [command.name(), command]))(
  "the help of %s has examples",
  (name, command) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toContain(`Examples:\n  lamiera ${name}`);
  },
);

test("the library's exports", async () => {
  const library = await import(pathToFileURL(join(ROOT, "dist/index.js")).href);
  expect(Object.keys(library).sort()).toEqual(
    words("solve verify readJob readPlan inspect exportPlan renderPlan InputError PlanError CollisionEngine"),
  );
});

test("the library's types", () => {
  const declarations = readFileSync(join(ROOT, "dist/index.d.ts"), "utf8");
  expect(declarations).not.toMatch(/^import |\bimport\(|<reference/m);
  expect(
    [...declarations.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, name]) => name).sort(),
  ).toEqual(
    words(`Coil CoilInput CollisionPose CollisionShape ExportOptions InspectedPart Inspection Job JobInput LaserJob
      LaserPart Layout MethodName MethodOptions Metrics OutputFile OutputFormat Part PartInput Placement Plan Point Pose
      Problem Process Progress PunchingJob PunchingPart PunchingSheet ReadJobOptions ReadOptions Rect Ring Sheet SheetInput
      SolveOptions Status Units Unplaced Verdict Violation Warning
      Cut Cutting Dialect DxfVersion FormatChoice Guillotine Metal MetalRules Remnant RenderOptions ShapedJobInput
      ShapedSheetInput`),
  );
});

test("each type of version 1 passes for today's and back, and each function for its own", () => {
  const old = readFileSync(new URL("fixtures/version-1.d.ts.txt", import.meta.url), "utf8");
  const named = (kinds) =>
    [...old.matchAll(new RegExp(`^export (?:${kinds}) (\\w+)`, "gm"))].map(([, name]) => name);
  const uses = [
    'import * as Old from "./old"; import * as New from "./new";',
    ...named("type|interface").map(
      (name) => `(x: Old.${name}): New.${name} => x; (x: New.${name}): Old.${name} => x;`,
    ),
    ...named("declare function").map((name) => `New.${name} satisfies typeof Old.${name};`),
  ];
  const files = {
    "/old.d.ts": old,
    "/new.d.ts": readFileSync(join(ROOT, "dist/index.d.ts"), "utf8"),
    "/uses.ts": uses.join("\n"),
  };
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  Object.assign(host, {
    fileExists: (name) => name in files,
    readFile: (name) => files[name] ?? readFile(name),
  });
  const program = ts.createProgram(["/uses.ts"], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile("/uses.ts"));
  expect(uses.length).toBeGreaterThan(45);
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
