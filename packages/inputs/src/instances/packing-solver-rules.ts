/** The parameters and trims of a PackingSolver instance, as the rules of a job. */
import { quoted } from "@lamiera/drawings/text";
import type { Guillotine, Rect, SheetInput } from "@lamiera/model";
import type { Column } from "../part-list/header";
import type { RowReader } from "../part-list/row-reader";
import { plainKey } from "./json-node";

export interface Parameter {
  row: RowReader;
  name: string;
  value: Column | undefined;
}

/** What PackingSolver's guillotine solver takes where its parameters say nothing. */
export const USUAL_GUILLOTINE: Guillotine = { stages: 3 };

/** Objectives that ask, as we do, for every item on the least stock. */
export function isBinPacking(objective: string): boolean {
  return /^(binpacking|binpackingwithleftovers|variablesizedbinpacking|bpp|bppl|vbpp)$/.test(
    plainKey(objective),
  );
}

/** Parameters that we have no rule for, with the values that ask for nothing, and what to write. */
const IDLE: [name: RegExp, value: RegExp, write: string][] = [
  [/^(cuttype|cuttype2)$/, /^(non-?exact|roadef2018|n|r)$/i, "non-exact"],
  [/^firststageorientation$/, /^(any|a)$/i, "any"],
  [/^(min[12]cut|minimumdistance[12]cuts|minwaste|minimumwastelength)$/, /^(-1|0|1)$/, "0"],
  [/^(max[12]cut|maximumdistance[12]cuts|maximumnumber[12]cuts)$/, /^-1$/, "-1"],
  [/^(one2cut|cuts(fixed|variable)cost\d+|wastecost)$/, /^(0|false)$/i, "0"],
];

/** The guillotine that the parameters ask for, if any. One that we cannot honour is refused by its name. */
export function guillotineOfParameters(parameters: Parameter[], hasDefects: boolean): Guillotine | undefined {
  const textOf = ({ row, value }: Parameter): string => row.text(value) ?? "";
  const isUnlimited = (parameter: Parameter): boolean =>
    plainKey(parameter.name) === "numberofstages" &&
    /^(-1|inf(inite)?|unlimited|u|\d{4,})$/i.test(textOf(parameter));
  const unlimited = parameters.some(isUnlimited);
  let rules: Guillotine | undefined;
  for (const parameter of parameters) {
    const { row, name, value } = parameter;
    const [key, text] = [plainKey(name), textOf(parameter)];
    const allow = (isHonoured: boolean, remedy: string): unknown =>
      isHonoured || row.refuse(undefined, `Lamiera cannot honour ${name} ${quoted(text)}`, remedy);
    if (key === "objective") allow(isBinPacking(text), "Write bin-packing");
    else if (key === "unloadingconstraint") allow(/^none$/i.test(text), "Write none");
    // It only chooses among plans that are equally good.
    else if (key !== "leftovermode") {
      rules ??= unlimited ? {} : { ...USUAL_GUILLOTINE };
      if (key === "numberofstages") rules = unlimited ? rules : { ...rules, stages: row.whole(value, 1) };
      else if (key === "cutthickness")
        rules = row.distance(value) ? { ...rules, kerf: row.distance(value) } : rules;
      else if (key === "cutthroughdefects") allow(!hasDefects || row.flag(value) === true, "Write 1");
      else {
        const [, idle, write] = IDLE.find(([known]) => known.test(key)) ?? [];
        // With any number of stages, there is no last one to restrict, and no first.
        const isMoot = unlimited && /^(cuttype|firststage)/.test(key);
        allow(isMoot || Boolean(idle?.test(text)), write ? `Write ${write}` : "Remove it");
      }
    }
  }
  return rules;
}

export const TRIMS = ["LEFT_TRIM", "RIGHT_TRIM", "BOTTOM_TRIM", "TOP_TRIM"];

/** A job has one edge margin. Where a trim is wider than that, its strip is a defect. */
export function trimStrips({ width, height }: SheetInput, trims: number[], edgeMargin: number): Rect[] {
  const [left, right, bottom, top] = trims;
  const strips = [
    { x: 0, y: 0, width: left, height },
    { x: width - right, y: 0, width: right, height },
    { x: 0, y: 0, width, height: bottom },
    { x: 0, y: height - top, width, height: top },
  ];
  return strips.filter((_, side) => trims[side] > edgeMargin);
}
