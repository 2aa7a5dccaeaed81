import { groupBy, metalKey, metalName, metalsMatch, type CoilInput, type SheetInput } from "@lamiera/model";
import { countText, sizeText } from "@lamiera/outputs";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { inStudioWords } from "../../files/words";
import { listsInUse, partInput, STARTING, stockOf } from "../../work/draft";
import { addOffcuts } from "../../work/open";
import { draft, editDraft, shop, sources } from "../../work/state";
import type { Draft } from "../../work/types";
import { Button } from "../controls/button";
import { Checkbox, Group, NumberField, Segments } from "../controls/fields";
import { SizeFields } from "../controls/size-fields";
import { pickFiles } from "../shell/pick-files";
import { MetalFields } from "./metal-fields";
import { RackSummary } from "./rack-summary";
import {
  DefectList,
  freeId,
  LongestCutField,
  PriceField,
  QuantityField,
  SafetyMarginField,
  ShapePicture,
  sheetLike,
  sizeOfSheet,
  withMetal,
  type StockProps,
} from "./stock-cells";
import { StockList } from "./stock-list";

const KINDS: [Draft["stock"], string][] = [
  ["sheets", "Sheets"],
  ["coils", "Coils"],
  ["both", "Both"],
  ["rack", "Rack"],
];

/** The stock that the job's parts can be cut from, and what is amiss. A better plan does not change it. */
const offer = computed(() => {
  const job = { draft: draft.value, sources: sources.value, shop: shop.value };
  const warnings: string[] = [];
  const parts = job.draft.entries.map((entry) => partInput(job, entry));
  const { sheets = [], coils = [] } = stockOf(job, parts, (message) => warnings.push(inStudioWords(message)));
  const metals = [...groupBy(parts, metalKey).values()].map(([part]) => part);
  const usable = [...sheets, ...coils].filter((one) => metals.some((part) => metalsMatch(one, part)));
  const lacking = metals.flatMap((part) =>
    usable.some((one) => metalsMatch(one, part)) ? [] : metalName(part, job.draft.units) || "these parts",
  );
  if (lacking.length > 0) warnings.unshift(`There is no stock for ${lacking.join(", ")}.`);
  return { usable, warnings };
});

export function StockFields(): JSX.Element {
  const { process, stock, sheets, coils } = draft.value;
  const lists = listsInUse({ draft: draft.value, shop: shop.value });
  const kinds = KINDS.filter(([kind]) => process === "laser" || kind === "sheets" || kind === "rack");
  const { usable, warnings } = offer.value;
  return (
    <Group title="Stock">
      <Segments
        label="Stock"
        value={kinds.some(([kind]) => kind === stock) ? stock : "sheets"}
        options={kinds}
        onChange={(kind) => editDraft({ stock: kind })}
      />
      {warnings.map((warning) => (
        <span class="callout">{warning}</span>
      ))}
      {stock === "rack" && <RackSummary used={usable} />}
      {lists.includes("sheets") && (
        <>
          <StockList
            noun="Sheet"
            list={sheets}
            Fields={SheetFields}
            onChange={(list) => editDraft({ sheets: list })}
          />
          <div class="links">
            <Button icon="plus" look="quiet" onClick={addSheet}>
              Sheet size
            </Button>
            {process === "laser" && (
              <Button
                icon="plus"
                look="quiet"
                hint="From a drawing of its outline"
                onClick={() => pickFiles("files", addOffcuts)}
              >
                Shaped offcut
              </Button>
            )}
          </div>
        </>
      )}
      {lists.includes("coils") && (
        <>
          <StockList
            noun="Coil"
            list={coils}
            Fields={CoilFields}
            onChange={(list) => editDraft({ coils: list })}
          />
          <Button icon="plus" look="quiet" onClick={addCoil}>
            Coil
          </Button>
        </>
      )}
    </Group>
  );
}

function addSheet(): void {
  const { sheets, units, idleStock } = draft.value;
  const id = freeId("S", [...sheets, ...(idleStock?.sheets ?? [])]);
  editDraft({ sheets: [...sheets, { id, ...sheetLike(sheets.at(-1), STARTING[units].sheet) }] });
}

function addCoil(): void {
  const { coils, units, idleStock } = draft.value;
  const { material, thickness } = coils.at(-1) ?? {};
  const id = freeId("C", [...coils, ...(idleStock?.coils ?? [])]);
  editDraft({ coils: [...coils, { id, ...STARTING[units].coil, material, thickness }] });
}

function SheetFields(props: StockProps<SheetInput>): JSX.Element {
  const { stock, units, edit } = props;
  const { defects = [] } = stock;
  return (
    <>
      {stock.outline ? (
        <div class="outcome">
          <ShapePicture stock={stock} />
          {sizeText(sizeOfSheet(stock), units)}
        </div>
      ) : (
        <SizeFields width={stock.width} height={stock.height} unit={units} edit={edit} />
      )}
      <MetalFields metal={stock} edit={(metal) => edit(withMetal(stock, metal))} />
      <div class="row">
        <QuantityField {...props} />
        <PriceField {...props} />
      </div>
      {draft.value.process === "punching" && <SafetyMarginField {...props} />}
      <Checkbox
        label="An offcut, to use first"
        checked={stock.remnant}
        onChange={(on) => edit({ remnant: on || undefined })}
      />
      <details>
        <summary>
          {defects.length > 0
            ? countText(defects.length, "clamp or defect", "clamps or defects")
            : "Clamps and defects"}
        </summary>
        <DefectList {...props} />
      </details>
    </>
  );
}

function CoilFields(props: StockProps<CoilInput>): JSX.Element {
  const { stock, units, edit } = props;
  return (
    <>
      <div class="row">
        <NumberField
          label="Width"
          unit={units}
          positive
          value={stock.width}
          onChange={(width: number) => edit({ width })}
        />
        <LongestCutField {...props} />
      </div>
      <MetalFields metal={stock} edit={edit} />
    </>
  );
}
