import { groupBy, metalKey, metalName, metalsMatch, type CoilInput, type SheetInput } from "@lamiera/model";
import { countText, sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { inStudioWords } from "../../files/words";
import { listsInUse, partInput, STARTING, stockOf } from "../../work/draft";
import { addOffcuts } from "../../work/open";
import { draft, editDraft, work } from "../../work/state";
import type { Draft } from "../../work/types";
import { Button } from "../controls/button";
import { Checkbox, Group, NumberField, Segments } from "../controls/fields";
import { Name } from "../controls/name";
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

const KINDS: [Draft["stock"], string][] = [
  ["sheets", "Sheets"],
  ["coils", "Coils"],
  ["both", "Both"],
  ["rack", "Rack"],
];

export function StockFields(): JSX.Element {
  const { process, stock, sheets, coils, entries } = draft.value;
  const lists = listsInUse(work.value);
  const kinds = KINDS.filter(([kind]) => process === "laser" || kind === "sheets" || kind === "rack");
  const warnings: string[] = [];
  const parts = entries.map((entry) => partInput(work.value, entry));
  const offered = stockOf(work.value, parts, (message) => warnings.push(inStudioWords(message)));
  const all = [...(offered.sheets ?? []), ...(offered.coils ?? [])];
  const lacking = [...groupBy(parts, metalKey).values()].flatMap(([part]) =>
    all.some((one) => metalsMatch(one, part)) ? [] : metalName(part, draft.value.units) || "these parts",
  );
  if (lacking.length > 0) warnings.unshift(`There is no stock for ${lacking.join(", ")}.`);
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
      {stock === "rack" && <RackSummary used={all} />}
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

interface ListProps<Stock> {
  noun: string;
  list: Stock[];
  Fields(props: StockProps<Stock>): JSX.Element;
  onChange(list: Stock[]): void;
}

function StockList<Stock extends SheetInput | CoilInput>({
  noun,
  list,
  Fields,
  onChange,
}: ListProps<Stock>): JSX.Element {
  return (
    <>
      {list.map((stock, index) => {
        const title = `${"remnant" in stock && stock.remnant ? "Offcut" : noun} ${stock.id ?? `${noun[0]}${index + 1}`}`;
        return (
          <div key={stock.id ?? index} class="stock" role="group" aria-label={title}>
            <header>
              <h4>
                <Name text={title} />
              </h4>
              {list.length > 1 && (
                <Button
                  icon="close"
                  label={`Remove ${title}`}
                  onClick={() => onChange(list.toSpliced(index, 1))}
                />
              )}
            </header>
            <Fields
              stock={stock}
              units={draft.value.units}
              edit={(changes) => onChange(list.with(index, { ...stock, ...changes }))}
            />
          </div>
        );
      })}
    </>
  );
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
