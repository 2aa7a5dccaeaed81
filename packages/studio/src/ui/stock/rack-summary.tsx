import { metalName, type CoilInput, type SheetInput } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { bookPlan } from "../../work/rack";
import { isCuttable } from "../../work/review";
import { run } from "../../work/run";
import { draft, plan, shop } from "../../work/state";
import { Button } from "../controls/button";
import { Name } from "../controls/name";
import { showDialog } from "../shell/shown-dialog";
import { stockText } from "./stock-cells";

const MOST_LINES = 8;

/** What the job may take from the rack. */
export function RackSummary({ used }: { used: (SheetInput | CoilInput)[] }): JSX.Element {
  const { sheets = [], coils = [] } = shop.value.rack ?? {};
  const { units } = draft.value;
  const count = sheets.length + coils.length;
  const shown = count > 0 ? used : [];
  return (
    <>
      <p>
        {count > 0 ? `The rack has ${countText(count, "item")}.` : "The rack is empty."}
        {shown.length > 0 && " This job may use:"}
      </p>
      {shown.length > 0 && (
        <ul class="rack-lines">
          {shown.slice(0, MOST_LINES).map((stock) => (
            <li>
              <Name
                text={
                  [metalName(stock, units), "remnant" in stock && stock.remnant && `offcut ${stock.id}`]
                    .filter(Boolean)
                    .join(", ") || String(stock.id)
                }
              />
              <small>{stockText(stock, units)}</small>
            </li>
          ))}
          {shown.length > MOST_LINES && <small>And {shown.length - MOST_LINES} more</small>}
        </ul>
      )}
      <Button onClick={() => showDialog({ kind: "rack" })}>Open the rack…</Button>
      <BookButton />
    </>
  );
}

export function BookButton(): JSX.Element | null {
  const current = plan.value;
  if (!current || draft.value.stock !== "rack" || !shop.value.rack) return null;
  return (
    <Button
      icon="check"
      hint="Takes the plan's sheets off the rack, and puts its offcuts on it"
      disabled={!isCuttable.value || !!run.value}
      onClick={() => bookPlan(current)}
    >
      Book this plan as cut
    </Button>
  );
}
