import { metalName, type CoilInput, type SheetInput } from "@lamiera/model";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { draft } from "../../work/state";
import { Button } from "../controls/button";
import { Icon } from "../controls/icon";
import { Name } from "../controls/name";
import { stockText, type StockProps } from "./stock-cells";

/** A longer list starts folded, or it would push the other settings far down. */
const MOST_UNFOLDED = 2;

interface Props<Stock> {
  noun: string;
  list: Stock[];
  Fields(props: StockProps<Stock>): JSX.Element;
  onChange(list: Stock[]): void;
}

/** The job's own sheets or coils, a card each. */
export function StockList<Stock extends SheetInput | CoilInput>({
  noun,
  list,
  Fields,
  onChange,
}: Props<Stock>): JSX.Element {
  const length = useRef(list.length);
  const hasOneMore = list.length === length.current + 1;
  length.current = list.length;
  return (
    <>
      {list.map((stock, index) => (
        <Card
          key={stock.id ?? index}
          stock={stock}
          title={`${"remnant" in stock && stock.remnant ? "Offcut" : noun} ${stock.id ?? `${noun[0]}${index + 1}`}`}
          startsOpen={hasOneMore || list.length <= MOST_UNFOLDED}
          onRemove={list.length > 1 ? () => onChange(list.toSpliced(index, 1)) : undefined}
        >
          <Fields
            stock={stock}
            units={draft.value.units}
            edit={(changes) => onChange(list.with(index, { ...stock, ...changes }))}
          />
        </Card>
      ))}
    </>
  );
}

interface CardProps {
  stock: SheetInput | CoilInput;
  title: string;
  startsOpen: boolean;
  onRemove?: () => void;
  children: JSX.Element;
}

function Card({ stock, title, startsOpen, onRemove, children }: CardProps): JSX.Element {
  const [open] = useState(startsOpen);
  const { units } = draft.value;
  return (
    <div class="stock-card" role="group" aria-label={title}>
      <details open={open}>
        <summary>
          <Icon name="down" />
          <h4>
            <Name text={title} />
          </h4>
          <small>{metalName(stock, units)}</small>
          <small>{stockText(stock, units)}</small>
        </summary>
        <div class="stock">{children}</div>
      </details>
      {onRemove && <Button icon="close" label={`Remove ${title}`} onClick={onRemove} />}
    </div>
  );
}
