import { useSignal } from "@preact/signals";
import type { Margins, Rect, Rotations } from "@lamiera/model";
import type { JSX } from "preact";
import { stockOf, withParts } from "../../work/draft";
import { change, draft, work } from "../../work/state";
import type { PartSettings } from "../../work/types";
import { Button } from "../controls/button";
import { Checkbox, Group, NumberField, Select, TextField } from "../controls/fields";
import { parseAngles } from "../controls/parse";
import { RectList } from "../controls/rect-list";

export interface PartFieldsProps {
  part: PartSettings;
  /** It stands for several parts, which do not agree on these fields. */
  differs?: boolean;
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
const [LISTED, SEVERAL] = ["These angles", "Several"];

const SIDES: [side: keyof Margins, label: string][] = [
  ["left", "Left"],
  ["right", "Right"],
  ["top", "Top"],
  ["bottom", "Bottom"],
];

function ToAll({ changes }: { changes: Partial<PartSettings> }): JSX.Element {
  return (
    <Button look="quiet" onClick={() => change((before) => withParts(before, "all", changes))}>
      Apply to all
    </Button>
  );
}

export function RotationFields({ part, differs, edit }: PartFieldsProps): JSX.Element {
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
  const titles = [...(differs ? [SEVERAL] : []), ...presets.map(([title]) => title), LISTED];
  return (
    <Group title="Rotation" action={!differs && <ToAll changes={{ rotations, mirror, sameGrain }} />}>
      <Select
        label="May turn to"
        value={differs ? SEVERAL : current}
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

/** A zone that holds whatever a sheet can, for the user to narrow. */
function wholeSheet(part: PartSettings): Rect | undefined {
  const { sheets } = stockOf(work.value, [part]);
  const longest = (side: "width" | "height"): number =>
    Math.max(...(sheets ?? []).map((sheet) => sheet[side]));
  return sheets && { x: 0, y: 0, width: longest("width"), height: longest("height") };
}

function holds(zone: Rect, { width, height }: Rect, { rotations = RIGHT_ANGLES }: PartSettings): boolean {
  return (rotations === "any" ? RIGHT_ANGLES : rotations).some((angle) =>
    angle % 180 === 0
      ? width <= zone.width && height <= zone.height
      : height <= zone.width && width <= zone.height,
  );
}

export function PunchingFields({ part, bounds, edit }: PartFieldsProps & { bounds: Rect }): JSX.Element {
  const { margins: given = 0, mandatoryZone } = part;
  const margins =
    typeof given === "number" ? Object.fromEntries(SIDES.map(([side]) => [side, given])) : given;
  const distance = { optional: true, placeholder: "Any", unit: draft.value.units } as const;
  return (
    <>
      <Group title={`Tool margins, ${distance.unit}`} action={<ToAll changes={{ margins }} />}>
        <div class="row tight">
          {SIDES.map(([side, label]) => (
            <NumberField
              label={label}
              unit={distance.unit}
              value={margins[side] ?? 0}
              onChange={(value: number) => edit({ margins: { ...margins, [side]: value } })}
            />
          ))}
        </div>
      </Group>
      <Group title="Place on the sheet">
        <div class="row">
          <NumberField
            label="Keep off edges by"
            hint="The part stays at least this far from every edge of the sheet"
            {...distance}
            value={part.minBorderDistance}
            onChange={(minBorderDistance) => edit({ minBorderDistance })}
          />
          <NumberField
            label="Near edge, within"
            hint="The part stays at most this far from an edge of the sheet"
            {...distance}
            positive
            value={part.maxBorderDistance}
            onChange={(maxBorderDistance) => edit({ maxBorderDistance })}
          />
        </div>
        {!!part.forbiddenZones?.length && <h4>Stays out of</h4>}
        <RectList
          noun="zone to stay out of"
          units={distance.unit}
          rects={part.forbiddenZones ?? []}
          onChange={(forbiddenZones) => edit({ forbiddenZones })}
        />
        {mandatoryZone && <h4>Stays inside</h4>}
        <RectList
          noun="zone to stay inside"
          units={distance.unit}
          fresh={wholeSheet(part)}
          most={1}
          rects={mandatoryZone ? [mandatoryZone] : []}
          onChange={([zone]) => edit({ mandatoryZone: zone })}
        />
        {mandatoryZone && !holds(mandatoryZone, bounds, part) && (
          <span class="callout">The part is larger than this zone.</span>
        )}
      </Group>
    </>
  );
}

export function PrecedenceFields({ part, differs, edit }: PartFieldsProps): JSX.Element {
  const level = {
    optional: true,
    whole: true,
    signed: true,
    placeholder: differs ? SEVERAL : "Any",
  } as const;
  return (
    <Group title="Cutting order">
      <div class="row">
        <NumberField
          label="Must be in turn"
          {...level}
          value={part.hardPrecedence}
          onChange={(hardPrecedence) => edit({ hardPrecedence })}
        />
        <NumberField
          label="Preferably in turn"
          {...level}
          value={part.softPrecedence}
          onChange={(softPrecedence) => edit({ softPrecedence })}
        />
      </div>
      <p>Turn 1 is cut before turn 2. A preference gives way to save material.</p>
    </Group>
  );
}
