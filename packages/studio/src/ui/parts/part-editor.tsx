import { JOB_LIMITS } from "@lamiera/model";
import { countText, sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { partView, sourcePart, withParts } from "../../work/draft";
import { change, draft, partIndices, selectedKey, sources } from "../../work/state";
import type { Entry, PartSettings } from "../../work/types";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Group, NumberField, TextField } from "../controls/fields";
import { Name } from "../controls/name";
import type { Parsed } from "../controls/parse";
import { SizeFields } from "../controls/size-fields";
import { SourceFields } from "../drawing/drawing-fields";
import { closeDialog, showDialog } from "../shell/shown-dialog";
import { MetalFields } from "../stock/metal-fields";
import { removeParts } from "./part-list";
import { PartPicture, WarningList } from "./part-picture";
import { PrecedenceFields, PunchingFields, RotationFields, type PartFieldsProps } from "./rule-fields";

export function PartEditor({ entry }: { entry: Entry }): JSX.Element {
  const { units, process } = draft.value;
  const known = { sources: sources.value };
  const { figure, warnings } = partView(known, entry, partIndices.value.get(entry.key) ?? 0);
  const { shape, drawing: path } = sourcePart(known, entry) ?? {};
  const source = entry.origin?.source;
  // The controls that answer a warning stand right under it, and stay there once it is gone.
  const [wasWarned] = useState(warnings.length > 0);
  const reading = source && path && <SourceFields sourceKey={source} path={path} />;
  const enlarge = (): void =>
    showDialog(source && path ? { kind: "drawing", source, path } : { kind: "part", key: entry.key });
  const fields = {
    part: entry.settings,
    edit: (changes: Partial<PartSettings>) => change((work) => withParts(work, [entry.key], changes)),
  };
  return (
    <aside class="panel settings" aria-label="Part">
      <header>
        <h2>
          <Name text={figure.id} />
        </h2>
        <Button icon="trash" label="Remove this part" onClick={() => removeParts([entry])} />
        <Button
          icon="close"
          label="Back to the job's settings"
          onClick={() => (selectedKey.value = undefined)}
        />
      </header>
      <div class="scroll">
        <figure class="portrait">
          <button type="button" aria-label="Enlarge" title="Enlarge" onClick={enlarge}>
            <PartPicture figure={figure} warnings={warnings} />
          </button>
          <figcaption>
            {sizeText(figure.bounds, units)}
            {shape && `, ${countText(shape.geometry.holes?.length ?? 0, "hole")}`}
          </figcaption>
          <WarningList warnings={warnings} />
        </figure>
        {wasWarned && reading}
        <OrderFields {...fields} />
        {!wasWarned && reading}
        <RotationFields {...fields} />
        {process === "punching" && <PunchingFields {...fields} bounds={figure.bounds} />}
        <PrecedenceFields {...fields} />
      </div>
    </aside>
  );
}

/** A part that has no drawing to read another way, at a large size. */
export function PartDialog({ partKey }: { partKey: number }): JSX.Element | null {
  const entry = draft.value.entries.find(({ key }) => key === partKey);
  if (!entry) return null;
  const { figure, warnings } = partView(
    { sources: sources.value },
    entry,
    partIndices.value.get(partKey) ?? 0,
  );
  return (
    <Dialog large title={figure.id} onClose={closeDialog}>
      <div class="drawing">
        <figure>
          <PartPicture figure={figure} warnings={warnings} />
          <figcaption>{sizeText(figure.bounds, draft.value.units)}</figcaption>
        </figure>
      </div>
    </Dialog>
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
      <MetalFields metal={part} edit={edit} />
      <div class="row">
        <NumberField
          label="Quantity"
          {...copies}
          value={part.quantity ?? 1}
          onChange={(quantity: number) => edit({ quantity })}
        />
        <NumberField
          label="Extras, to fill gaps"
          hint="Copies that are cut only where they cost no more stock"
          {...copies}
          value={part.optionalQuantity ?? 0}
          onChange={(optionalQuantity: number) => edit({ optionalQuantity })}
        />
      </div>
    </Group>
  );
}
