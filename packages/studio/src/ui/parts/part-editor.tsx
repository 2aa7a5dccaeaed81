import { JOB_LIMITS } from "@lamiera/model";
import { countText, sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { partView, sourcePart, withoutEntries, withPart } from "../../work/draft";
import { change, draft, selectedKey, sources } from "../../work/state";
import type { Entry, PartSettings } from "../../work/types";
import { Button } from "../controls/button";
import { Group, NumberField, TextField } from "../controls/fields";
import type { Parsed } from "../controls/parse";
import { SizeFields } from "../controls/size-fields";
import { SourceFields } from "./drawing-fields";
import { PartPicture, WarningList } from "./part-picture";
import { PrecedenceFields, PunchingFields, RotationFields, type PartFieldsProps } from "./rule-fields";

export function PartEditor({ entry }: { entry: Entry }): JSX.Element {
  const { entries, units, process } = draft.value;
  const known = { sources: sources.value };
  const { figure, warnings } = partView(known, entry, entries.indexOf(entry));
  const shape = sourcePart(known, entry)?.shape;
  // The controls that answer a warning stand right under it, and stay there once it is gone.
  const [wasWarned] = useState(warnings.length > 0);
  const reading = entry.origin && <SourceFields sourceKey={entry.origin.source} />;
  const fields = {
    part: entry.settings,
    edit: (changes: Partial<PartSettings>) => change((work) => withPart(work, entry.key, changes)),
  };
  return (
    <aside class="panel settings" aria-label="Part">
      <header>
        <h2>{figure.id}</h2>
        <Button
          icon="trash"
          label="Remove this part"
          onClick={() => change((work) => withoutEntries(work, ({ key }) => key === entry.key))}
        />
        <Button
          icon="close"
          label="Back to the job's settings"
          onClick={() => (selectedKey.value = undefined)}
        />
      </header>
      <div class="scroll">
        <figure class="portrait">
          <PartPicture figure={figure} warnings={warnings} />
          <figcaption>
            {sizeText(figure.bounds, units)}
            {shape && `, ${countText(shape.geometry.holes?.length ?? 0, "hole")}`}
          </figcaption>
          <WarningList warnings={warnings} />
        </figure>
        {wasWarned && reading}
        <OrderFields {...fields} />
        <RotationFields {...fields} />
        {process === "punching" && <PunchingFields {...fields} />}
        <PrecedenceFields {...fields} />
        {!wasWarned && reading}
      </div>
    </aside>
  );
}

function OrderFields({ part, edit }: PartFieldsProps): JSX.Element {
  const { entries, units } = draft.value;
  const parseName = (text: string): Parsed<string> => {
    const taken = entries.some(({ settings }) => settings !== part && settings.id === text.trim());
    return text.trim() && !taken ? { value: text.trim() } : { expected: "a name that no other part has" };
  };
  const copies = { whole: true, most: JOB_LIMITS.copies };
  return (
    <Group title="Order">
      <TextField label="Name" text={part.id} parse={parseName} onChange={(id) => edit({ id })} />
      {part.width !== undefined && part.height !== undefined && (
        <SizeFields width={part.width} height={part.height} unit={units} edit={edit} />
      )}
      <div class="row">
        <NumberField
          label="Quantity"
          {...copies}
          value={part.quantity ?? 1}
          onChange={(quantity: number) => edit({ quantity })}
        />
        <NumberField
          label="Optional"
          hint="Extra copies that only fill gaps"
          {...copies}
          value={part.optionalQuantity ?? 0}
          onChange={(optionalQuantity: number) => edit({ optionalQuantity })}
        />
      </div>
    </Group>
  );
}
