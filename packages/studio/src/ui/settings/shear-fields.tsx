import type { Guillotine } from "@lamiera/model";
import type { JSX } from "preact";
import { draft, editDraft } from "../../work/state";
import { Checkbox, NumberField } from "../controls/fields";
import type { NumberRule } from "../controls/parse";

export function ShearFields(): JSX.Element {
  const { guillotine, units: unit } = draft.value;
  const rules = typeof guillotine === "object" ? guillotine : {};
  const field = (
    name: keyof Guillotine,
    label: string,
    hint: string,
    placeholder: string,
    rule: NumberRule,
  ): JSX.Element => (
    <NumberField
      {...{ label, hint, placeholder, ...rule }}
      optional
      value={rules[name]}
      onChange={(value) => editDraft({ guillotine: { ...rules, [name]: value } })}
    />
  );
  return (
    <>
      <Checkbox
        label="Guillotine: cuts run edge to edge"
        checked={!!guillotine}
        onChange={(on) => editDraft({ guillotine: on || undefined, processIsChosen: true })}
      />
      {guillotine && (
        <div class="stock">
          <div class="row">
            {field("maxCut", "Blade length", "The longest cut", "Any", { unit, positive: true })}
            {field("kerf", "Kerf", "What a cut removes: 0 for a shear, the blade's width for a saw", "0", {
              unit,
            })}
          </div>
          <div class="row">
            {field(
              "minWidth",
              "Narrowest strip",
              "The narrowest piece that can be held to be cut again",
              "Any",
              { unit },
            )}
            {field("stages", "Stages", "2 cuts strips, and then parts from them", "Any", {
              whole: true,
              positive: true,
            })}
          </div>
        </div>
      )}
    </>
  );
}
