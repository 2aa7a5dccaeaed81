/** Works out what follows from a plan: the verdict on an edit, the figures of the order, and how a layout is cut. */
import { withRemnants } from "@lamiera/engine/browser";
import type { Job, Plan } from "@lamiera/model";
import { Report, reportFigures, reportTables, type Table } from "@lamiera/outputs";
import type { BarePlan } from "../work/types";
import { expose } from "../workers/rpc";
import { amended, judged, type Judgement } from "./amend";
import { cuttingOrderOf, type CuttingOrder } from "./cutting";
import { asOffcut } from "./words";

export interface OrderFigures {
  figures: [name: string, value: string][];
  tables: Table[];
}

/** What an edit changes of a plan besides its copies. */
export interface Amendment extends Judgement, Pick<Plan, "status" | "unplaced" | "metrics"> {
  layouts: Omit<Plan["layouts"][number], "placements">[];
}

let job: Job;
let plan: Plan;

function reworded({ title, columns, rows, note }: Table): Table {
  return {
    title: asOffcut(title),
    columns: columns.map((column) => ({ ...column, title: asOffcut(column.title) })),
    rows: rows.map((row) => row.map((cell, i) => (columns[i].title === "Kind" ? asOffcut(cell) : cell))),
    note,
  };
}

const service = {
  setJob(given: Job): void {
    job = given;
  },

  setPlan(given: BarePlan): void {
    plan = withRemnants({ ...given, job });
  },

  amend(): Amendment {
    const whole = amended(plan);
    const { status, unplaced, metrics } = whole;
    const layouts = whole.layouts.map((layout) => ({ ...layout, placements: undefined }));
    return { status, unplaced, metrics, layouts, ...judged(whole) };
  },

  orderFigures(): OrderFigures {
    const report = new Report(plan);
    const tables = Object.values(reportTables(report)).filter(({ rows }) => rows.length > 0);
    return {
      figures: reportFigures(report).map(([name, value]) => [asOffcut(name), value]),
      tables: tables.map(reworded),
    };
  },

  cuttingOrder(sheet: number, letter: string): CuttingOrder {
    // A path is planned only for a job that says how it is cut, if only by the defaults.
    const toCut = job.process === "laser" && !job.cutting ? { ...job, cutting: {} } : job;
    return cuttingOrderOf({ ...plan, job: toCut }, plan.layouts[sheet], letter);
  },
};

export type ReviewService = typeof service;
expose(service);
