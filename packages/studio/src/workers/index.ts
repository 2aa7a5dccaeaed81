/** Whatever takes long runs in one of three workers, so the page always answers. */
import type { FileService } from "../files/worker";
import type { PainterService } from "../painter/worker";
import type { SolverService } from "../solver/worker";
import { connect } from "./rpc";

export const files = connect<FileService>(
  () => new Worker(new URL("../files/worker.ts", import.meta.url), { type: "module" }),
);
export const solver = connect<SolverService>(
  () => new Worker(new URL("../solver/worker.ts", import.meta.url), { type: "module" }),
);
export const painter = connect<PainterService>(
  () => new Worker(new URL("../painter/worker.ts", import.meta.url), { type: "module" }),
);
