import { expect, test } from "vitest";
import { solve } from "../src";

test.each(["laser", "punching"])(
  "refuses a %s job whose drawing is larger than its part",
  async (process) => {
    const segments = [{ kind: "arc", center: [15, 10], radius: 11, start: 0, sweep: 360 }];
    const drawing = { paths: [{ role: "cut", layer: "0", closed: true, segments }], texts: [] };
    const parts = [{ id: "disc", width: 30, height: 20, drawing }];
    await expect(solve({ process, sheets: [{ width: 90, height: 90 }], parts })).rejects.toMatchObject({
      name: "InputError",
      problem: { place: 'part "disc"', cause: expect.stringContaining("drawing.paths[0] runs outside") },
    });
  },
);
