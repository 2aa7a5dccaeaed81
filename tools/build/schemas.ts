/** Writes the JSON Schemas of the job and the plan into `dist/schemas`. */
import { mkdirSync, writeFileSync } from "node:fs";
import { jsonSchemas } from "@lamiera/model";

mkdirSync("dist/schemas", { recursive: true });
for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(`dist/schemas/${name}.json`, `${JSON.stringify(schema, undefined, 2)}\n`);
}
