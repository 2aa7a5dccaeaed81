/**
 * Checks strip layouts against their instances, in exact arithmetic and with no tolerance.
 *
 * Usage: tsx tools/records/check.ts FOLDER-OF-INSTANCES LAYOUT...
 */
import { join } from "node:path";
import { densityOf, faultsOf, readJson, type Instance, type StripLayout } from "./exact";

const [folder, ...files] = process.argv.slice(2);
if (files.length === 0) throw new Error("Give the folder of instances, and at least one layout.");
for (const file of files) {
  const layout = readJson<StripLayout>(file);
  const instance = readJson<Instance>(join(folder, `${layout.instance}.json`));
  const faults = faultsOf(instance, layout);
  const verdict = `valid, length ${layout.length}, density ${densityOf(instance, layout)}%`;
  console.log(`${layout.instance}: ${faults.length > 0 ? `INVALID: ${faults.join("; ")}` : verdict}`);
  if (faults.length > 0) process.exitCode = 1;
}
