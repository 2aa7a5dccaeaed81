import { expect, it } from "vitest";
import { punchingJob, solveWith } from "./support";

const HEURISTICS = ["greedy", "pilot", "bs", "bs-dse"] as const;
const [small, large] = [
  { width: 10, height: 10 },
  { width: 20, height: 10 },
];
const jobWith = (keys) => punchingJob({ sheets: [small], parts: [{ width: 5, height: 5 }], ...keys });

it.each([...HEURISTICS, "lexicographic", "iterative"] as const)(
  "%s refuses guillotine and setupShare",
  async (method) => {
    for (const keys of [{ guillotine: true }, { setupShare: 0.1 }]) {
      await expect(solveWith(method, jobWith(keys), 10)).rejects.toThrow(
        `method ${method} cannot honour ${Object.keys(keys)[0]}`,
      );
    }
  },
);

it.each(HEURISTICS)("%s refuses costs that do not follow area, and takes those that do", async (method) => {
  const solve = (one, other) =>
    solveWith(
      method,
      jobWith({
        sheets: [
          { ...small, ...one },
          { ...large, ...other },
        ],
      }),
      10,
    );
  await expect(solve({ price: 5 }, { price: 4 })).rejects.toThrow("cannot honour price");
  await expect(solve({}, { remnant: true })).rejects.toThrow("cannot honour remnant");
  expect((await solve({ price: 2 }, { price: 4 })).layouts).toMatchObject([small]);
});
