import { useSignal } from "@preact/signals";
import type { Margins, Rotations } from "@lamiera/model";
import type { JSX } from "preact";
import { withPart } from "../../work/draft";
import { change, draft } from "../../work/state";
import type { PartSettings } from "../../work/types";
import { Button } from "../controls/button";
import { Checkbox, Group, NumberField, Select, TextField } from "../controls/fields";
import { parseAngles } from "../controls/parse";
import { RectList } from "../controls/rect-list";

export interface PartFieldsProps {
  part: PartSettings;
  edit(changes: Partial<PartSettings>): void;
}

const RIGHT_ANGLES = [0, 90, 180, 270];
const ROTATIONS: [title: string, rotations: Rotations][] = [
  ["Right angles", RIGHT_ANGLES],
  ["Along the grain (0°, 180°)", [0, 180]],
  ["Across the grain (90°, 270°)", [90, 270]],
  ["As drawn (0°)", [0]],
  ["Any angle", "any"],
];
const LISTED = "These angles";

const SIDES: [side: keyof Margins, label: string][] = [
  ["left", "Left"],
  ["right", "Right"],
  ["top", "Top"],
  ["bottom", "Bottom"],
];

function ToAll({ changes }: { changes: Partial<PartSettings> }): JSX.Element {
  return (
    <Button look="quiet" onClick={() => change((work) => withPart(work, "all", changes))}>
      Apply to all
    </Button>
  );
}

export function RotationFields({ part, edit }: PartFieldsProps): JSX.Element {
  const { rotations = RIGHT_ANGLES, mirror, sameGrain } = part;
  const isLaser = draft.value.process === "laser";
  const listing = useSignal(false);
  const presets = ROTATIONS.filter(([, preset]) => isLaser || preset !== "any" || rotations === "any");
  const [current = LISTED] =
    (!listing.value && presets.find(([, preset]) => String(preset) === String(rotations))) || [];
  const choose = (title: string): void => {
    listing.value = title === LISTED;
    const [, preset = rotations === "any" ? RIGHT_ANGLES : rotations] =
      presets.find(([name]) => name === title) ?? [];
    edit({ rotations: preset });
  };
  const titles = [...presets.map(([title]) => title), LISTED];
  return (
    <Group title="Rotation" action={<ToAll changes={{ rotations, mirror, sameGrain }} />}>
      <Select
        label="May turn to"
        value={current}
        options={titles.map((title) => [title, title])}
        onChange={choose}
      />
      {current === LISTED && rotations !== "any" && (
        <TextField
          label="Angles"
          unit="°"
          text={rotations.join(", ")}
          parse={parseAngles}
          onChange={(angles) => ((listing.value = true), edit({ rotations: angles }))}
        />
      )}
      {isLaser && (
        <Checkbox label="May be flipped over" checked={mirror} onChange={(on) => edit({ mirror: on })} />
      )}
      {isLaser && (
        <Checkbox
          label="All copies share one grain"
          checked={sameGrain}
          onChange={(on) => edit({ sameGrain: on })}
        />
      )}
    </Group>
  );
}

export function PunchingFields({ part, edit }: PartFieldsProps): JSX.Element {
  const { margins: given = 0, mandatoryZone } = part;
  const margins =
    typeof given === "number" ? Object.fromEntries(SIDES.map(([side]) => [side, given])) : given;
  const distance = { optional: true, placeholder: "Any", unit: draft.value.units } as const;
  return (
    <>
      <Group title={`Margins, ${distance.unit}`} action={<ToAll changes={{ margins }} />}>
        <div class="row tight">
          {SIDES.map(([side, label]) => (
            <NumberField
              label={label}
              value={margins[side] ?? 0}
              onChange={(value: number) => edit({ margins: { ...margins, [side]: value } })}
            />
          ))}
        </div>
      </Group>
      <Group title="Place on the sheet">
        <div class="row">
          <NumberField
            label="Least from border"
            {...distance}
            value={part.minBorderDistance}
            onChange={(minBorderDistance) => edit({ minBorderDistance })}
          />
          <NumberField
            label="Most from border"
            {...distance}
            positive
            value={part.maxBorderDistance}
            onChange={(maxBorderDistance) => edit({ maxBorderDistance })}
          />
        </div>
        {!!part.forbiddenZones?.length && <h4>Stays out of</h4>}
        <RectList
          noun="forbidden zone"
          rects={part.forbiddenZones ?? []}
          onChange={(forbiddenZones) => edit({ forbiddenZones })}
        />
        {mandatoryZone && <h4>Stays inside</h4>}
        <RectList
          noun="mandatory zone"
          most={1}
          rects={mandatoryZone ? [mandatoryZone] : []}
          onChange={([zone]) => edit({ mandatoryZone: zone })}
        />
      </Group>
    </>
  );
}

export function PrecedenceFields({ part, edit }: PartFieldsProps): JSX.Element {
  const level = { optional: true, whole: true, signed: true, placeholder: "None" } as const;
  return (
    <Group title="Precedence">
      <div class="row">
        <NumberField
          label="Hard level"
          {...level}
          value={part.hardPrecedence}
          onChange={(hardPrecedence) => edit({ hardPrecedence })}
        />
        <NumberField
          label="Soft level"
          {...level}
          value={part.softPrecedence}
          onChange={(softPrecedence) => edit({ softPrecedence })}
        />
      </div>
      <p>Lower levels are cut first. A soft level gives way to save material.</p>
    </Group>
  );
}
