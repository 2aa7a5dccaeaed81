/**
 * Writes `dist/index.d.ts`: the declarations of the library's exports and of all that they name, in one file that
 * imports nothing. It reads declarations only and checks no types, which is `tsc`'s job, so it is quick.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import ts from "typescript";

const ENTRY = resolve("packages/engine/src/library.ts");

/** Sees no other package: a public type may not depend on one, and reading theirs would take most of the time. */
function ownFilesHost(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  return {
    ...host,
    fileExists: (path) => !relative(".", path).includes("node_modules") && host.fileExists(path),
  };
}

/** A program in which each of our source files holds just its declarations. */
function declarationsProgram(): ts.Program {
  const { config } = ts.readConfigFile("tsconfig.base.json", ts.sys.readFile);
  const options: ts.CompilerOptions = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve()).options,
    declaration: true,
    noEmit: false,
    noCheck: true,
    lib: ["lib.es2023.d.ts"],
    types: [],
  };
  const sources = ts.createProgram([ENTRY], options, ownFilesHost(options));
  const host = ownFilesHost(options);
  host.getSourceFile = (fileName, version) => {
    const source = sources.getSourceFile(fileName);
    let text = "";
    if (source) sources.emit(source, (_, emitted) => (text = emitted), undefined, true);
    return ts.createSourceFile(fileName, text, version, true);
  };
  return ts.createProgram([ENTRY], options, host);
}

const program = declarationsProgram();
const checker = program.getTypeChecker();
/** The top-level statements that are needed, by the name they declare. */
const statements = new Map<string, ts.Node>();

function include(symbol: ts.Symbol): void {
  const isAlias = symbol.flags & ts.SymbolFlags.Alias;
  const target = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
  if (isAlias && target.name !== symbol.name)
    throw new Error(`${symbol.name} is renamed, or another package's`);
  for (const declaration of target.declarations ?? []) {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    if (!ts.isSourceFile(statement.parent) || statements.get(target.name) === statement) continue;
    if (statements.has(target.name)) throw new Error(`Two public declarations are named ${target.name}`);
    statements.set(target.name, statement);
    includeNamesIn(statement, target.name);
  }
}

function includeNamesIn(node: ts.Node, owner: string): void {
  if (node.kind === ts.SyntaxKind.AnyKeyword) throw new Error(`${owner} needs a type annotation`);
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) include(symbol);
  node.forEachChild((child) => includeNamesIn(child, owner));
}

const entry = checker.getSymbolAtLocation(program.getSourceFile(ENTRY) as ts.SourceFile) as ts.Symbol;
const exported = checker.getExportsOfModule(entry);
exported.forEach(include);

const texts = [...statements].map(([name, statement]) => {
  const comment = ts.getJSDocCommentsAndTags(statement).map((doc) => `${doc.getText()}\n`);
  const keyword = exported.some((symbol) => symbol.name === name) ? "export " : "";
  return comment.join("") + keyword + statement.getText().replace(/^export /, "");
});
mkdirSync("dist", { recursive: true });
// Without the empty export, a declaration file exports all that it declares.
writeFileSync("dist/index.d.ts", `${texts.join("\n\n")}\n\nexport {};\n`);
