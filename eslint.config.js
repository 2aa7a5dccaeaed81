import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import tseslint from "typescript-eslint";

/** Data flows one way: files -> job -> solver -> plan -> verifier -> files. */
const mayImport = {
  geometry: [],
  model: ["geometry"],
  kernel: ["geometry"],
  verify: ["model"],
  drawings: ["geometry", "model"],
  inputs: ["geometry", "model", "drawings"],
  paths: ["geometry", "model"],
  outputs: ["geometry", "model", "paths"],
  patterns: ["model"],
  rectangular: ["geometry", "model", "kernel", "patterns"],
  irregular: ["geometry", "model", "kernel", "patterns", "rectangular"],
  engine: ["geometry", "model", "kernel", "paths", "verify", "inputs", "outputs", "rectangular", "irregular"],
  cli: ["engine", "inputs", "outputs", "model"],
  studio: ["engine", "inputs", "outputs", "model", "geometry"],
};

const boundaries = (graph) => [
  "error",
  {
    allow: ["../../../tools/test/mutate", "../../../tools/records/exact"],
    checkDynamicDependenciesExceptions: ["@lamiera/.*"],
    depConstraints: Object.entries(graph).map(([name, allowed]) => ({
      sourceTag: `layer:${name}`,
      onlyDependOnLibsWithTags: allowed.map((other) => `layer:${other}`),
    })),
  },
];

/** A solver's tests also read instances and hold their plans against the verifier; a writer's read its files back. */
const testsMayImport = {
  ...mayImport,
  verify: [...mayImport.verify, "geometry"],
  paths: [...mayImport.paths, "verify", "drawings"],
  outputs: [...mayImport.outputs, "drawings", "verify"],
  rectangular: [...mayImport.rectangular, "verify", "inputs"],
  irregular: [...mayImport.irregular, "verify", "inputs"],
};

export default tseslint.config(
  { ignores: ["**/dist/", "**/generated/", ".nx/", "out/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["packages/**"],
    plugins: { "@nx": nx },
    rules: { "@nx/enforce-module-boundaries": boundaries(mayImport) },
  },
  {
    files: ["packages/*/test/**"],
    rules: { "@nx/enforce-module-boundaries": boundaries(testsMayImport) },
  },
  {
    files: ["packages/*/{src,assembly}/**/*.{ts,tsx}", "tools/{bench,build,records,tune}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", { max: 400 }],
      eqeqeq: "error",
    },
  },
  {
    // Everything but the command and the engine's Node adapter runs in a browser unchanged.
    files: ["packages/*/src/**/*.{ts,tsx}"],
    ignores: ["packages/cli/**", "packages/engine/src/node/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
  {
    // In AssemblyScript `==` is the strict comparison, and 64-bit literals are exact.
    files: ["packages/kernel/assembly/**"],
    rules: { eqeqeq: "off", "no-loss-of-precision": "off" },
  },
);
