import { countText } from "@lamiera/outputs";
import { JOB_LIMITS } from "@lamiera/model";
import type { JSX } from "preact";
import { withParts } from "../../work/draft";
import { change, select } from "../../work/state";
import type { Entry, PartSettings } from "../../work/types";
import { Button } from "../controls/button";
import { Group, NumberField } from "../controls/fields";
import { MaterialField, ThicknessField } from "../stock/metal-fields";
import { removeParts } from "./part-list";
import { copiesOf } from "./part-rows";
import { PrecedenceFields, RotationFields } from "./rule-fields";

/** Shows what the chosen parts have in common. A change holds for them all. */
export function SeveralEditor({ entries }: { entries: Entry[] }): JSX.Element {
  const [{ settings: first }] = entries;
  const differs = (name: keyof PartSettings): boolean =>
    entries.some(({ settings }) => String(settings[name]) !== String(first[name]));
  const common = Object.entries(first).filter(([name]) => !differs(name as keyof PartSettings));
  const part: PartSettings = { ...Object.fromEntries(common), id: "" };
  const edit = (changes: Partial<PartSettings>): void =>
    change((work) =>
      withParts(
        work,
        entries.map(({ key }) => key),
        changes,
      ),
    );
  const blank = (name: keyof PartSettings, usual: string): string => (differs(name) ? "Several" : usual);
  return (
    <aside class="panel settings" aria-label="Chosen parts">
      <header>
        <h2>
          {countText(entries.length, "part")}, {countText(copiesOf(entries), "copy", "copies")}
        </h2>
        <Button icon="trash" label="Remove these parts" onClick={() => removeParts(entries)} />
        <Button icon="close" label="Back to the job's settings" onClick={() => select([])} />
      </header>
      <div class="scroll">
        <Group title="Order">
          <div class="row">
            <MaterialField metal={part} placeholder={blank("material", "Any")} edit={edit} />
            <ThicknessField metal={part} placeholder={blank("thickness", "Any")} edit={edit} />
          </div>
          <NumberField
            {...{ label: "Quantity of each", patient: true, whole: true, most: JOB_LIMITS.copies }}
            optional
            placeholder={blank("quantity", "1")}
            value={part.quantity}
            onChange={(quantity) => quantity !== undefined && edit({ quantity })}
          />
        </Group>
        <RotationFields part={part} edit={edit} differs={differs("rotations")} />
        <PrecedenceFields
          part={part}
          edit={edit}
          differs={differs("hardPrecedence") || differs("softPrecedence")}
        />
      </div>
    </aside>
  );
}
