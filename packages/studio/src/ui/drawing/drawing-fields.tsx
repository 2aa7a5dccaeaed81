import type { DrawingOptions } from "@lamiera/inputs";
import type { InputUnits } from "@lamiera/model";
import type { JSX } from "preact";
import { readDrawingAs } from "../../work/open";
import { fileName, optionsOf } from "../../work/sources";
import { sources } from "../../work/state";
import { Button } from "../controls/button";
import { Group, NumberField, Select } from "../controls/fields";
import { Name } from "../controls/name";
import { showDialog } from "../shell/shown-dialog";

const UNITS: [InputUnits | "", string][] = [
  ["", "File's unit"],
  ["mm", "Millimetres"],
  ["cm", "Centimetres"],
  ["m", "Metres"],
  ["in", "Inches"],
];

/** How one drawing is read. A change reads it again, and its parts keep their settings. */
export function SourceFields({ sourceKey, path }: { sourceKey: number; path: string }): JSX.Element | null {
  const source = sources.value.get(sourceKey);
  if (!source) return null;
  return (
    <Group title="Drawing">
      <Name text={fileName(path)} />
      <DrawingFields
        options={optionsOf(source, path)}
        fileUnits={source.drawings?.get(path)}
        onChange={(options) => readDrawingAs(sourceKey, path, options)}
      />
      <Button onClick={() => showDialog({ kind: "drawing", source: sourceKey, path })}>
        Layers and colours…
      </Button>
    </Group>
  );
}

interface Props {
  options: DrawingOptions;
  /** The unit that the drawing was taken in, and why. */
  fileUnits?: string;
  onChange(options: DrawingOptions): void;
}

export function DrawingFields({ options, fileUnits, onChange }: Props): JSX.Element {
  return (
    <>
      <div class="row">
        <Select
          label="Drawn in"
          value={options.inputUnits ?? ""}
          options={UNITS}
          onChange={(units) => onChange({ ...options, inputUnits: units || undefined })}
        />
        <NumberField
          patient
          optional
          positive
          label="Close gaps"
          hint="Ends of lines that are this near are joined"
          unit="mm"
          placeholder="Automatic"
          value={options.gapTolerance}
          onChange={(gapTolerance) => onChange({ ...options, gapTolerance })}
        />
      </div>
      {fileUnits && !options.inputUnits && <p>The file's unit: {fileUnits.replace(/^in\b/, "inches")}</p>}
    </>
  );
}
