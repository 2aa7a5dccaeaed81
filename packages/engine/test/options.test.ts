import { expect, test } from "vitest";
import { InputError, inspect, readJob, solve } from "../src/library";
import { job } from "./support";

test.each([
  [{ method: "iga" }, "option method: iga is not a punching method"],
  [{ method: "best" }, 'option method: "best" is not allowed'],
  [{ timeout: 3 }, "option timeout: there is no such option"],
  [{ thread: 3 }, "Did you mean threads?"],
  [{ time: 0 }, "option time: 0 is not allowed"],
  [{ time: Infinity }, "option time: Infinity is not allowed"],
  [{ time: "4" }, 'option time: "4" is not allowed'],
  [{ threads: 1.5 }, "a whole number from 1 to 256"],
  [{ seed: NaN }, "option seed: NaN is not allowed"],
  [{ signal: new AbortController() }, "Give an AbortSignal"],
  [{ beamWidth: 3 }, "option beamWidth: it does not apply to the method auto"],
  [{ method: "bs-dse", beamWidth: 3 }, "does not apply to the method bs-dse"],
  [{ method: "greedy", redeem: false }, "option redeem: it does not apply"],
  [{ method: "greedy", resume: {} }, "option resume: it does not apply"],
  [{ resume: {} }, "option resume: this is not a plan"],
  [{ method: "lexicographic", writeModels: true }, "Pass onModel too"],
])("%o is refused by name", async (options, message) => {
  const error = await solve(job, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test.each([
  [{ coil: 1500 }, "option coil: there is no such option. Did you mean coils?"],
  [{ sheets: "3000x1500" }, 'option sheets: "3000x1500" is not allowed'],
  [{ inputUnits: "inch" }, "Give one of mm, cm, m, in"],
  [{ cutLayers: "CUT" }, "Give a list"],
  [{ curveTolerance: 0 }, "Give a number above 0"],
])("reading refuses %o", async (options, message) => {
  await expect(readJob("job.json", options)).rejects.toThrow(message);
  await expect(inspect("job.json", options)).rejects.toThrow(message);
});

test("a bad job rejects the promise, and does not throw", async () => {
  await expect(solve({ parts: job.parts })).rejects.toThrow(/no stock/);
});
