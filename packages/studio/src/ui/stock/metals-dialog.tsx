import { groupBy, JOB_LIMITS, metalKey, metalOf, rulesOf, type MetalRules } from "@lamiera/model";
import type { JSX } from "preact";
import { metalsOf } from "../../work/draft";
import { draft, editDraft, work } from "../../work/state";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { NumberField, numberText } from "../controls/fields";
import type { NumberRule } from "../controls/parse";
import { closeDialog } from "../shell/shown-dialog";
import { MaterialField, ThicknessField } from "./metal-fields";

type Rule = "density" | "pricePerKg" | "spacing" | "edgeMargin";

/** The job's entries of `metals`, and a blank row for each metal of its parts that has none. */
export function MetalsDialog(): JSX.Element {
  const { metals = [], entries, units, spacing, edgeMargin } = draft.value;
  const listed = new Set([{}, ...metals].map(metalKey));
  const ofParts = groupBy(
    entries.map(({ settings }) => settings),
    metalKey,
  );
  const rows: MetalRules[] = [
    ...metals,
    ...[...ofParts].flatMap(([key, [part]]) => (listed.has(key) ? [] : metalOf(part))),
  ];
  const withRack = metalsOf(work.value) ?? [];
  const columns: [Rule, string, NumberRule][] = [
    ["pricePerKg", "Price per kg", { most: JOB_LIMITS.price }],
    ["density", "Density", { unit: "kg/m³", least: JOB_LIMITS.leastDensity, most: JOB_LIMITS.density }],
    ["spacing", "Spacing", { unit: units }],
    ["edgeMargin", "Edge margin", { unit: units }],
  ];
  const row = (entry: MetalRules, index: number): JSX.Element => {
    // Rows above an edited one become entries too, so that no row moves under the user's hands.
    const edit = (changes: MetalRules): void =>
      editDraft({
        metals: rows.slice(0, Math.max(metals.length, index + 1)).with(index, { ...entry, ...changes }),
      });
    const usual = {
      spacing,
      edgeMargin,
      ...rulesOf({ metals: withRack.filter((other) => other !== entry) }, entry),
    };
    return (
      <tr key={index}>
        <td>
          <MaterialField bare metal={entry} edit={edit} />
        </td>
        <td>
          <ThicknessField bare metal={entry} edit={edit} />
        </td>
        {columns.map(([name, label, rule]) => (
          <td>
            <NumberField
              {...{ label, bare: true, ...rule }}
              optional
              placeholder={usual[name] === undefined ? "Not known" : numberText(usual[name])}
              value={entry[name]}
              onChange={(value) => edit({ [name]: value })}
            />
          </td>
        ))}
        <td>
          {index < metals.length && (
            <Button
              icon="trash"
              label="Remove this row"
              onClick={() => editDraft({ metals: metals.toSpliced(index, 1) })}
            />
          )}
        </td>
      </tr>
    );
  };
  const footer = (
    <>
      <Button icon="plus" onClick={() => editDraft({ metals: [...rows, {}] })}>
        Metal
      </Button>
      <p>
        A row without a thickness holds for every thickness. A price per kg prices coils, and sheets that have
        no price.
      </p>
      <Button look="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Metals and prices" footer={footer} onClose={closeDialog}>
      {rows.length === 0 ? (
        <p class="empty">Add a metal to give it a price by weight, or a spacing of its own.</p>
      ) : (
        <table class="grid">
          <thead>
            <tr>
              {["Material", "Thickness", ...columns.map(([, label]) => label)].map((heading) => (
                <th>{heading}</th>
              ))}
              <th style={{ width: "46px" }} />
            </tr>
          </thead>
          <tbody>{rows.map(row)}</tbody>
        </table>
      )}
    </Dialog>
  );
}
