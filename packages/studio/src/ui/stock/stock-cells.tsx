/** The fields of one sheet or coil, for the job's cards and the rack's table alike. */
import { boundsOf } from "@lamiera/geometry";
import {
  JOB_LIMITS,
  SAFETY_THICKNESSES,
  type CoilInput,
  type Metal,
  type SheetInput,
  type Units,
} from "@lamiera/model";
import { lengthText, sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { NumberField } from "../controls/fields";
import { RectList } from "../controls/rect-list";

export interface StockProps<Stock> {
  stock: Stock;
  units: Units;
  bare?: boolean;
  edit(changes: Partial<Stock>): void;
}

/** The first of `S1`, `S2`... that no stock has, or would get from its place. */
export function freeId(letter: string, others: { id?: string | number }[]): string {
  const taken = new Set(others.map(({ id }, index) => String(id ?? `${letter}${index + 1}`)));
  let number = 1;
  while (taken.has(`${letter}${number}`)) number++;
  return `${letter}${number}`;
}

/** Another size of the same metal, which keeps its safety margin. */
export function sheetLike(
  last: SheetInput | undefined,
  size: Pick<SheetInput, "width" | "height">,
): SheetInput {
  const { material, thickness, safetyMargin, safetyThicknesses } = last ?? {};
  return { ...size, material, thickness, safetyMargin, safetyThicknesses };
}

/** A safety margin that is the usual one follows the thickness. */
export function withMetal({ safetyMargin, thickness = 0 }: SheetInput, metal: Metal): Partial<SheetInput> {
  const isUsual = Math.abs((safetyMargin ?? NaN) - SAFETY_THICKNESSES * thickness) < 1e-9;
  return "thickness" in metal && isUsual ? { ...metal, safetyMargin: undefined } : metal;
}

export function QuantityField({ stock, bare, edit }: StockProps<SheetInput>): JSX.Element {
  return (
    <NumberField
      {...{ label: "In stock", whole: true, bare, placeholder: stock.remnant ? "1" : "Unlimited" }}
      optional
      value={stock.quantity}
      onChange={(quantity) => edit({ quantity })}
    />
  );
}

export function PriceField({ stock, bare, edit }: StockProps<SheetInput>): JSX.Element {
  const hint = "Of one sheet. An offcut without a price costs half of what its area would cost new";
  return (
    <NumberField
      {...{
        label: "Price each",
        hint,
        bare,
        most: JOB_LIMITS.price,
        placeholder: stock.remnant ? "Half" : "None",
      }}
      optional
      value={stock.price}
      onChange={(price) => edit({ price })}
    />
  );
}

export function LongestCutField({ stock, units, bare, edit }: StockProps<CoilInput>): JSX.Element {
  return (
    <NumberField
      {...{ label: "Longest cut", unit: units, positive: true, bare, placeholder: "Any" }}
      optional
      value={stock.maxLength}
      onChange={(maxLength) => edit({ maxLength })}
    />
  );
}

export function SafetyMarginField({ stock, units, edit }: StockProps<SheetInput>): JSX.Element {
  return (
    <NumberField
      label="Safety margin"
      hint="In punching, the least gap between two parts that share no cut"
      unit={units}
      optional
      placeholder={`${SAFETY_THICKNESSES} × thickness`}
      value={stock.safetyMargin}
      onChange={(safetyMargin) => edit({ safetyMargin, safetyThicknesses: undefined })}
    />
  );
}

export function DefectList({ stock, units, edit }: StockProps<SheetInput>): JSX.Element {
  return (
    <RectList
      noun="clamp or defect"
      units={units}
      rects={stock.defects ?? []}
      onChange={(defects) => edit({ defects })}
    />
  );
}

export function ShapePicture({ stock: { outline = [], holes = [] } }: { stock: SheetInput }): JSX.Element {
  const { x, y, width, height } = boundsOf(outline);
  const rings = [outline, ...holes].map(
    (ring) => `M${ring.map(([px, py]) => `${px - x} ${y + height - py}`).join(" ")}Z`,
  );
  return (
    <svg class="stock-shape" viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
      <path d={rings.join("")} />
    </svg>
  );
}

const isSheet = (stock: SheetInput | CoilInput): stock is SheetInput =>
  "height" in stock || "outline" in stock;

/** Its size, and how many there are. */
export function stockText(stock: SheetInput | CoilInput, units: Units): string {
  if (!isSheet(stock)) return `Coil, ${lengthText(stock.width, units)} ${units} wide`;
  const count = stock.quantity === undefined ? "" : `, ${stock.quantity} in stock`;
  return `${sizeText(sizeOfSheet(stock), units)}${count}`;
}

/** The bounds of shaped stock, which has no size of its own until its job is resolved. */
export function sizeOfSheet(sheet: SheetInput): Pick<SheetInput, "width" | "height"> {
  return sheet.outline ? boundsOf(sheet.outline) : sheet;
}
