import { applyPose, boundsOf, type Rect } from "@lamiera/geometry";
import { isRemnant, statedRate } from "./cost";
import { InputError } from "./errors";
import type { Job, PunchingSheet, Sheet } from "./job";
import type { ShapedSheetInput, SheetInput } from "./job-input";
import { metalJobs, metalName, rulesOf } from "./metals";
import { shapeOf } from "./resolve-part";
import { isSheet, SAFETY_THICKNESSES, stocksOf } from "./stock";

type Given = SheetInput | ShapedSheetInput;

const placeOf = (id: string): string => `sheet ${JSON.stringify(id)}`;

/** `metalVaries` says that parts have thicknesses, which a sheet without its own then takes. */
export function resolvePunchingSheet(given: Given, id: string, metalVaries: boolean): PunchingSheet {
  if (given.outline || given.file !== undefined) {
    const remedy = "Give the largest rectangle that it holds, or set the process to laser";
    throw new InputError({ place: placeOf(id), cause: "punching needs rectangular stock", remedy });
  }
  const { safetyMargin, thickness = 0 } = given;
  const followsMetal = metalVaries && !thickness && safetyMargin === undefined;
  return {
    ...resolveSheet(given, id),
    safetyMargin: safetyMargin ?? Number((SAFETY_THICKNESSES * thickness).toFixed(9)),
    safetyThicknesses: given.safetyThicknesses ?? (followsMetal ? SAFETY_THICKNESSES : undefined),
  };
}

/** A sheet of a rack keeps its safety margin, though this job has no use for it. */
export function resolveRackSheet(given: Given, id: string): Sheet {
  return { ...resolveSheet(given, id), safetyMargin: given.safetyMargin };
}

/** Stock of any shape is moved, with its defects, so that its bounds start at the origin. */
export function resolveSheet(given: Given, id: string): Sheet {
  const { quantity, material, thickness, price, remnant, defects = [] } = given;
  const place = placeOf(id);
  const shape = shapeOf(given, place);
  const box = boundsOf(shape.outline);
  const toOrigin = { x: 0 - box.x, y: 0 - box.y, rotation: 0 };
  return {
    id,
    width: given.width ?? box.width,
    height: given.height ?? box.height,
    quantity: quantity ?? (remnant ? 1 : undefined),
    material,
    thickness,
    price,
    remnant,
    outline: given.outline && applyPose(shape.outline, toOrigin),
    holes: shape.holes.length > 0 ? shape.holes.map((hole) => applyPose(hole, toOrigin)) : undefined,
    defects: defects.map((defect): Rect => ({ ...defect, x: defect.x - box.x, y: defect.y - box.y })),
  };
}

/** Refuses a metal whose stock cannot be compared: coils beside sheets, or prices on only some of it. */
export function checkStockOfMetals(whole: Job): void {
  for (const { metal, job } of metalJobs(whole)) {
    const name = metalName(metal, job.units);
    const stocks = stocksOf(job);
    if (stocks.some(isSheet) && !stocks.every(isSheet)) {
      const cause = `the job has both coils and sheets${name && ` of ${name}`}`;
      throw new InputError({ cause, remedy: "Keep one kind of stock" });
    }
    const isPriced = (stock: (typeof stocks)[number]): boolean => statedRate(job, stock) !== undefined;
    const unpriced = stocks.find((stock) => !isRemnant(stock) && !isPriced(stock));
    if (!unpriced) continue;
    const place = `${isSheet(unpriced) ? "sheet" : "coil"} ${JSON.stringify(unpriced.id)}`;
    if (rulesOf(job, unpriced).pricePerKg !== undefined) {
      const [lack, where] = unpriced.thickness ? ["density", "its entry of metals"] : ["thickness", "it"];
      const cause = `it is priced by pricePerKg, but its ${lack} is not known`;
      throw new InputError({ place, cause, remedy: `Give ${where} a ${lack}` });
    }
    // A free offcut costs nothing in money and in area alike.
    const priced = stocks.find((stock) => (isRemnant(stock) ? statedRate(job, stock) : isPriced(stock)));
    if (!priced) continue;
    throw new InputError({
      place,
      cause: `it has no price, though ${JSON.stringify(priced.id)}${name && `, also of ${name},`} has one`,
      remedy: "Price all new stock of the metal, give the metal a pricePerKg, or remove the prices",
    });
  }
}
