import type { DrawingOptions } from "@lamiera/inputs";
import type { InputUnits } from "@lamiera/model";
import type { JSX } from "preact";
import { reread } from "../../work/open";
import { sources } from "../../work/state";
import { Group, NumberField, Select, TextField } from "../controls/fields";
import type { Parsed } from "../controls/parse";

const UNITS: [InputUnits | "", string][] = [
  ["", "File's unit"],
  ["mm", "Millimetres"],
  ["cm", "Centimetres"],
  ["m", "Metres"],
  ["in", "Inches"],
];

const FRAMES: [NonNullable<DrawingOptions["frame"]> | "", string][] = [
  ["", "Automatic"],
  ["keep", "A part"],
  ["drop", "A bed or frame"],
];

/** How a part's file is read. A change reads it again, and its parts keep their settings. */
export function SourceFields({ sourceKey }: { sourceKey: number }): JSX.Element | null {
  const source = sources.value.get(sourceKey);
  if (!source?.drawnIn.length) return null;
  const { path, files, options, drawnIn } = source;
  return (
    <Group title="Drawing">
      <p>
        {files.size > 1 ? `All drawings of ${path}` : path}, read in {drawnIn.join("; ")}
      </p>
      <DrawingFields
        options={options}
        onChange={(changed) => reread(sourceKey, { path, files, options: changed })}
      />
    </Group>
  );
}

export function DrawingFields({
  options,
  onChange,
}: {
  options: DrawingOptions;
  onChange(options: DrawingOptions): void;
}): JSX.Element {
  const set = (changes: DrawingOptions): void => onChange({ ...options, ...changes });
  const layers = (label: string, option: "cutLayers" | "markLayers" | "ignoreLayers"): JSX.Element => (
    <TextField
      patient
      label={label}
      placeholder="Automatic"
      hint="Names, with commas between"
      text={options[option]?.join(", ") ?? ""}
      parse={parseNames}
      onChange={(names) => set({ [option]: names })}
    />
  );
  return (
    <>
      <div class="row">
        <Select
          label="Drawn in"
          value={options.inputUnits ?? ""}
          options={UNITS}
          onChange={(units) => set({ inputUnits: units || undefined })}
        />
        <NumberField
          patient
          optional
          positive
          label="Close gaps"
          unit="mm"
          placeholder="Automatic"
          value={options.gapTolerance}
          onChange={(gapTolerance) => set({ gapTolerance })}
        />
      </div>
      <div class="row">
        {layers("Layers to cut", "cutLayers")}
        {layers("Layers to ignore", "ignoreLayers")}
      </div>
      <div class="row">
        {layers("Layers to mark", "markLayers")}
        <Select
          label="Outermost contour"
          value={options.frame ?? ""}
          options={FRAMES}
          onChange={(frame) => set({ frame: frame || undefined })}
        />
      </div>
    </>
  );
}

function parseNames(text: string): Parsed<string[] | undefined> {
  const names = text.split(",").flatMap((name) => name.trim() || []);
  return { value: names.length > 0 ? names : undefined };
}
