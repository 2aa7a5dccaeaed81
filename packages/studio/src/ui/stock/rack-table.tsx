import {
  JOB_LIMITS,
  metalKey,
  metalOf,
  rulesOf,
  type CoilInput,
  type Metal,
  type SheetInput,
  type Units,
} from "@lamiera/model";
import { sizeText } from "@lamiera/outputs";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { currentRack, editRack } from "../../work/rack";
import type { RackContents } from "../../work/shop";
import { Button } from "../controls/button";
import { NumberField, Select, TextField } from "../controls/fields";
import type { Parsed } from "../controls/parse";
import { MaterialField, ThicknessField } from "./metal-fields";
import {
  DefectList,
  LongestCutField,
  PriceField,
  QuantityField,
  SafetyMarginField,
  ShapePicture,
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

export function RackTable(): JSX.Element {
  const { units, sheets, coils } = currentRack();
  return (
    <table class="grid">
      <thead>
        <tr>
          {HEADINGS.map((heading, index) => (
            <th style={index === 0 ? { width: "16%" } : {}}>{heading}</th>
          ))}
          <th style={{ width: "76px" }} />
        </tr>
      </thead>
      <tbody>
        {sheets.map((stock) => (
          <KeptRow key={stock.id} kind="sheets" Row={SheetRow} {...{ stock, units }} />
        ))}
      </tbody>
      <tbody>
        {coils.map((stock) => (
          <KeptRow key={stock.id} kind="coils" Row={CoilRow} {...{ stock, units }} />
        ))}
      </tbody>
    </table>
  );
}

type RowProps<Stock> = StockProps<Stock> & { remove: JSX.Element };

interface KeptProps<Kind extends "sheets" | "coils"> {
  kind: Kind;
  stock: RackContents[Kind][number];
  units: Units;
  Row(props: RowProps<RackContents[Kind][number]>): JSX.Element;
}

/** Made again only when its own stock changes, since a rack may have hundreds of rows. */
function KeptRow<Kind extends "sheets" | "coils">({ kind, stock, units, Row }: KeptProps<Kind>): JSX.Element {
  const replace = (make: (old: object) => object[]): void =>
    editRack({
      [kind]: currentRack()[kind].flatMap((other) => (other.id === stock.id ? make(other) : other)),
    });
  return useMemo(
    () => (
      <Row
        {...{ stock, units, bare: true }}
        edit={(changes) => replace((old) => [{ ...old, ...changes }])}
        remove={<Button icon="trash" label={`Remove ${stock.id}`} onClick={() => replace(() => [])} />}
      />
    ),
    [stock, units],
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

const prices = computed(() => currentRack().metals);

/** A price by weight holds for all stock of its metal. */
function KiloPriceCell({ metal }: { metal: Metal }): JSX.Element {
  const metals = prices.value;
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
