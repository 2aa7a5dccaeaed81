import type { CoilInput, SheetInput } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { STARTING, usesCoils } from "../../work/draft";
import { draft } from "../../work/state";
import type { Draft } from "../../work/types";
import { Button } from "../controls/button";
import { Group, NumberField, Segments } from "../controls/fields";
import { RectList } from "../controls/rect-list";
import { SizeFields } from "../controls/size-fields";

interface StockProps<Stock> {
  stock: Stock;
  edit(changes: Partial<Stock>): void;
}

export function StockFields({ edit }: { edit(changes: Partial<Draft>): void }): JSX.Element {
  const { process, units, stock, sheets, coils } = draft.value;
  const onCoils = usesCoils(draft.value);
  const add = (): void =>
    edit(
      onCoils ? { coils: [...coils, STARTING[units].coil] } : { sheets: [...sheets, STARTING[units].sheet] },
    );
  return (
    <Group
      title="Stock"
      action={<Button icon="plus" label={onCoils ? "Add a coil" : "Add a sheet size"} onClick={add} />}
    >
      {process === "laser" && (
        <Segments
          label="Stock"
          value={stock}
          options={[
            ["sheets", "Sheets"],
            ["coils", "Coils"],
          ]}
          onChange={(kind) => edit({ stock: kind })}
        />
      )}
      {onCoils ? (
        <StockList noun="Coil" list={coils} Fields={CoilFields} onChange={(list) => edit({ coils: list })} />
      ) : (
        <StockList
          noun="Sheet"
          list={sheets}
          Fields={SheetFields}
          onChange={(list) => edit({ sheets: list })}
        />
      )}
    </Group>
  );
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
        const title = `${noun} ${stock.id ?? `${noun[0]}${index + 1}`}`;
        return (
          <div class="stock" role="group" aria-label={title}>
            <header>
              <h4>{title}</h4>
              {list.length > 1 && (
                <Button
                  icon="close"
                  label={`Remove ${title}`}
                  onClick={() => onChange(list.toSpliced(index, 1))}
                />
              )}
            </header>
            <Fields stock={stock} edit={(changes) => onChange(list.with(index, { ...stock, ...changes }))} />
          </div>
        );
      })}
    </>
  );
}

function SheetFields({ stock, edit }: StockProps<SheetInput>): JSX.Element {
  const { units: unit, process } = draft.value;
  const { defects = [] } = stock;
  return (
    <>
      <SizeFields width={stock.width} height={stock.height} unit={unit} edit={edit} />
      <div class="row">
        <NumberField
          label="In stock"
          optional
          whole
          placeholder="Unlimited"
          value={stock.quantity}
          onChange={(quantity) => edit({ quantity })}
        />
        <ThicknessField stock={stock} edit={edit} />
      </div>
      {process === "punching" && (
        <NumberField
          label="Safety margin"
          hint="The least gap between two parts that share no cut"
          unit={unit}
          optional
          placeholder="3 × thickness"
          value={stock.safetyMargin}
          onChange={(safetyMargin) => edit({ safetyMargin })}
        />
      )}
      <details>
        <summary>{countText(defects.length, "defect or clamp", "defects or clamps")}</summary>
        <RectList noun="defect" rects={defects} onChange={(rects) => edit({ defects: rects })} />
      </details>
    </>
  );
}

function CoilFields({ stock, edit }: StockProps<CoilInput>): JSX.Element {
  const unit = draft.value.units;
  return (
    <>
      <div class="row">
        <NumberField
          label="Width"
          unit={unit}
          positive
          value={stock.width}
          onChange={(width: number) => edit({ width })}
        />
        <NumberField
          label="Longest cut"
          unit={unit}
          optional
          positive
          placeholder="Any"
          value={stock.maxLength}
          onChange={(maxLength) => edit({ maxLength })}
        />
      </div>
      <ThicknessField stock={stock} edit={edit} />
    </>
  );
}

function ThicknessField({ stock, edit }: StockProps<{ thickness?: number }>): JSX.Element {
  return (
    <NumberField
      label="Thickness"
      unit={draft.value.units}
      optional
      value={stock.thickness}
      onChange={(thickness) => edit({ thickness })}
    />
  );
}
