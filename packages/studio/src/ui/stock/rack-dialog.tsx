import {
  JOB_LIMITS,
  metalKey,
  metalOf,
  rulesOf,
  type CoilInput,
  type Metal,
  type SheetInput,
} from "@lamiera/model";
import { sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { STARTING } from "../../work/draft";
import { open } from "../../work/open";
import { withLoadedRack, withRack, type RackContents } from "../../work/shop";
import { change, draft, shop } from "../../work/state";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { NumberField, Select, TextField } from "../controls/fields";
import type { Parsed } from "../controls/parse";
import { NoticeList } from "../shell/notice-list";
import { pickFiles } from "../shell/pick-files";
import { closeDialog } from "../shell/shown-dialog";
import { refused, RefusedCards } from "../shell/unread-files";
import { MaterialField, ThicknessField } from "./metal-fields";
import { BookButton } from "./rack-summary";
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

const HEADINGS = [
  "Name",
  "Kind",
  "Material",
  "Thickness",
  "Width",
  "Height or length",
  "In stock",
  "Price each",
  "Price per kg",
];

function currentRack(): RackContents {
  return shop.value.rack ?? { units: draft.value.units, sheets: [], coils: [], metals: [] };
}

/** A rack that is begun by hand is used like one that is loaded. */
function editRack(changes: Partial<RackContents>): void {
  change((work) => (work.shop.rack ? withRack : withLoadedRack)(work, { ...currentRack(), ...changes }));
}

export function RackDialog(): JSX.Element {
  const { units, sheets, coils } = currentRack();
  const all = [...sheets, ...coils];
  const addSheet = (): void =>
    editRack({
      sheets: [...sheets, { id: freeId("S", all), ...sheetLike(sheets.at(-1), STARTING[units].sheet) }],
    });
  const footer = (
    <>
      <Button icon="plus" onClick={addSheet}>
        Sheet
      </Button>
      <Button
        icon="plus"
        onClick={() => editRack({ coils: [...coils, { id: freeId("C", all), ...STARTING[units].coil }] })}
      >
        Coil
      </Button>
      <Button
        icon="open"
        hint="CSV, XLSX or JSON, with the drawings of its offcuts. It replaces the rack"
        onClick={() => pickFiles("files", (blobs) => open(blobs, "rack"))}
      >
        Load a list…
      </Button>
      <p>This browser keeps the rack for all jobs.</p>
      <BookButton />
      <Button look="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="The rack" footer={footer} onClose={closeDialog}>
      <NoticeList />
      <div class="unread">
        <RefusedCards all={refused.value.filter(({ source }) => source.of === "rack")} />
      </div>
      {all.length === 0 ? (
        <p class="empty">Add the sheets, offcuts and coils that you have, or load a stock list.</p>
      ) : (
        <table class="grid">
          <thead>
            <tr>
              {HEADINGS.map((heading, index) => (
                <th style={index === 0 ? { width: "16%" } : {}}>{heading}</th>
              ))}
              <th style={{ width: "76px" }} />
            </tr>
          </thead>
          <Rows list={sheets} Row={SheetRow} onChange={(list) => editRack({ sheets: list })} />
          <Rows list={coils} Row={CoilRow} onChange={(list) => editRack({ coils: list })} />
        </table>
      )}
    </Dialog>
  );
}

type RowProps<Stock> = StockProps<Stock> & { remove: JSX.Element };

interface RowsProps<Stock> {
  list: Stock[];
  Row(props: RowProps<Stock>): JSX.Element;
  onChange(list: Stock[]): void;
}

function Rows<Stock extends SheetInput | CoilInput>({ list, Row, onChange }: RowsProps<Stock>): JSX.Element {
  return (
    <tbody>
      {list.map((stock, index) => (
        <Row
          key={stock.id}
          {...{ stock, units: currentRack().units, bare: true }}
          edit={(changes) => onChange(list.with(index, { ...stock, ...changes }))}
          remove={
            <Button
              icon="trash"
              label={`Remove ${stock.id}`}
              onClick={() => onChange(list.toSpliced(index, 1))}
            />
          }
        />
      ))}
    </tbody>
  );
}

function SheetRow(props: RowProps<SheetInput>): JSX.Element {
  const { stock, units, edit, remove } = props;
  const [isOpen, setOpen] = useState(false);
  const metal = {
    metal: stock,
    units,
    bare: true,
    edit: (changes: Metal) => edit(withMetal(stock, changes)),
  };
  const side = (name: "width" | "height", label: string): JSX.Element => (
    <td>
      <NumberField
        bare
        positive
        label={label}
        unit={units}
        value={stock[name]}
        onChange={(value: number) => edit({ [name]: value })}
      />
    </td>
  );
  return (
    <>
      <tr aria-label={String(stock.id)}>
        <NameCell {...props} />
        <td>
          <Select
            bare
            label="Kind"
            value={stock.remnant ? "offcut" : "sheet"}
            options={[
              ["sheet", "Sheet"],
              ["offcut", "Offcut"],
            ]}
            onChange={(kind) => edit({ remnant: kind === "offcut" || undefined })}
          />
        </td>
        <td>
          <MaterialField {...metal} />
        </td>
        <td>
          <ThicknessField {...metal} />
        </td>
        {stock.outline ? (
          <td colSpan={2}>
            <div class="outcome">
              <ShapePicture stock={stock} />
              {sizeText(sizeOfSheet(stock), units)}
            </div>
          </td>
        ) : (
          [side("width", "Width"), side("height", "Height")]
        )}
        <td>
          <QuantityField {...props} />
        </td>
        <td>
          <PriceField {...props} />
        </td>
        <KiloPriceCell metal={stock} />
        <td>
          <Button
            icon="down"
            label={`Clamps, defects and safety margin of ${stock.id}`}
            onClick={() => setOpen(!isOpen)}
          />
          {remove}
        </td>
      </tr>
      {isOpen && (
        <tr class="more">
          <td colSpan={HEADINGS.length + 1}>
            <div>
              <SafetyMarginField {...props} />
              <DefectList {...props} />
            </div>
          </td>
        </tr>
      )}
    </>
  );
}

function CoilRow(props: RowProps<CoilInput>): JSX.Element {
  const { stock, units, edit, remove } = props;
  const metal = { metal: stock, units, bare: true, edit };
  return (
    <tr aria-label={String(stock.id)}>
      <NameCell {...props} />
      <td>
        <small>Coil</small>
      </td>
      <td>
        <MaterialField {...metal} />
      </td>
      <td>
        <ThicknessField {...metal} />
      </td>
      <td>
        <NumberField
          bare
          positive
          label="Width"
          unit={units}
          value={stock.width}
          onChange={(width: number) => edit({ width })}
        />
      </td>
      <td>
        <LongestCutField {...props} />
      </td>
      <td colSpan={2} />
      <KiloPriceCell metal={stock} />
      <td>{remove}</td>
    </tr>
  );
}

function NameCell({ stock, edit }: StockProps<{ id?: string | number }>): JSX.Element {
  const parse = (text: string): Parsed<string> => {
    const { sheets, coils } = currentRack();
    const isTaken = [...sheets, ...coils].some(
      (other) => other !== stock && String(other.id) === text.trim(),
    );
    return text.trim() && !isTaken ? { value: text.trim() } : { expected: "a name of its own" };
  };
  return (
    <td>
      <TextField
        bare
        patient
        label="Name"
        text={String(stock.id ?? "")}
        parse={parse}
        onChange={(id) => edit({ id })}
      />
    </td>
  );
}

/** A price by weight holds for all stock of its metal. */
function KiloPriceCell({ metal }: { metal: Metal }): JSX.Element {
  const { metals } = currentRack();
  const set = (pricePerKg: number | undefined): void => {
    const own = metals.findLast((entry) => metalKey(entry) === metalKey(metal));
    editRack({
      metals: [...metals.filter((entry) => entry !== own), { ...metalOf(metal), ...own, pricePerKg }],
    });
  };
  return (
    <td>
      <NumberField
        {...{ label: "Price per kg", bare: true, placeholder: "None", most: JOB_LIMITS.price }}
        optional
        value={rulesOf({ metals }, metal).pricePerKg}
        onChange={set}
      />
    </td>
  );
}
