import type { Metal, Units } from "@lamiera/model";
import type { JSX } from "preact";
import { draft, shop } from "../../work/state";
import { NumberField, TextField } from "../controls/fields";
import { parseName } from "../controls/parse";

const MATERIALS = "materials";

interface Props {
  metal: Metal;
  bare?: boolean;
  placeholder?: string;
  units?: Units;
  edit(changes: Metal): void;
}

/** Changes wait for the field to be left, since lists are sorted by metal. */
export function MaterialField({ metal, bare, placeholder = "Any", edit }: Props): JSX.Element {
  return (
    <TextField
      {...{ label: "Material", patient: true, list: MATERIALS, bare, placeholder }}
      text={metal.material ?? ""}
      parse={parseName}
      onChange={(material) => edit({ material })}
    />
  );
}

export function ThicknessField({ metal, bare, placeholder = "Any", units, edit }: Props): JSX.Element {
  return (
    <NumberField
      {...{ label: "Thickness", patient: true, unit: units ?? draft.value.units, bare, placeholder }}
      optional
      value={metal.thickness}
      onChange={(thickness) => edit({ thickness })}
    />
  );
}

export function MetalFields(props: Props): JSX.Element {
  return (
    <div class="row">
      <MaterialField {...props} />
      <ThicknessField {...props} />
    </div>
  );
}

/** The materials that the job and the rack know, for every material field to offer. */
export function MaterialNames(): JSX.Element {
  const { entries, sheets, coils, metals = [] } = draft.value;
  const { rack } = shop.value;
  const all = [
    entries.map(({ settings }) => settings),
    sheets,
    coils,
    metals,
    rack?.sheets ?? [],
    rack?.coils ?? [],
  ];
  const names = new Set(all.flatMap((list: Metal[]) => list.flatMap(({ material }) => material ?? [])));
  return (
    <datalist id={MATERIALS}>
      {[...names].sort().map((name) => (
        <option value={name} />
      ))}
    </datalist>
  );
}
