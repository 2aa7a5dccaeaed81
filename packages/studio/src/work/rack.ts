/** What the user does with the rack. */
import type { Plan } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import { files } from "../workers";
import { save } from "./download";
import { inTurn, notify } from "./notices";
import { rackText, withLoadedRack, withOwnStock, withRack, type RackContents } from "./shop";
import { change, draft, shop } from "./state";

export function currentRack(): RackContents {
  return shop.value.rack ?? { units: draft.value.units, sheets: [], coils: [], metals: [] };
}

/** A rack that is begun by hand is used like one that is loaded. */
export function editRack(changes: Partial<RackContents>): void {
  change((work) => (work.shop.rack ? withRack : withLoadedRack)(work, { ...currentRack(), ...changes }));
}

export function downloadRack(): void {
  save(() => Promise.resolve(new File([rackText(currentRack())], "rack.json", { type: "application/json" })));
}

/** Takes a plan's sheets off the rack, and puts its offcuts on it. The job keeps the stock that it was nested on. */
export function bookPlan(plan: Plan): void {
  const { revision } = draft.value;
  inTurn("Updating the rack", "The rack could not be updated", async () => {
    const left = await files.rackAfter(plan);
    if (draft.value.revision !== revision || draft.value.stock !== "rack") return;
    change((before) => withRack(withOwnStock(before), left));
    const offcuts = plan.layouts.flatMap(({ remnants = [] }) => remnants).length;
    const text = `${countText(plan.layouts.length, "sheet")} cut, and ${countText(offcuts, "offcut")} put back. This job keeps a copy of the stock that it was nested on.`;
    notify({ kind: "info", title: "The rack is updated", text });
  });
}
