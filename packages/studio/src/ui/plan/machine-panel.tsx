import {
  cuttingOf,
  metalJobOfLayout,
  metalJobs,
  metalKey,
  metalName,
  type CustomLines,
  type Cutting,
  type Dialect,
  type LaserJob,
  type Metal,
} from "@lamiera/model";
import { decimal } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Remark } from "../../review/cutting";
import { jobToCut } from "../../work/review";
import { amendDraft, draft } from "../../work/state";
import { Checkbox, Group, NumberField, Segments, Select } from "../controls/fields";
import { DownloadButtons } from "./files-panel";
import { cuttingOrder, spot } from "./player";
import { group } from "./shown";

type NumberKey = {
  [Key in keyof Cutting]-?: Required<Cutting>[Key] extends number ? Key : never;
}[keyof Cutting];
type Measure = "length" | "rate" | "acceleration" | "seconds" | "power";

const NUMBERS: Record<NumberKey, [label: string, measure: Measure, hint: string]> = {
  kerf: ["Kerf", "length", "The width of the cut"],
  feed: ["Feed", "rate", "The speed of a cut, from the machine's cut chart"],
  leadIn: ["Lead-in", "length", "From the pierce to the contour"],
  leadOut: ["Lead-out", "length", "From the contour's end into the scrap"],
  pierceTime: ["Pierce time", "seconds", "The dwell at a pierce"],
  microJoint: ["Micro-joint", "length", "The metal left to hold a small part"],
  power: ["Power", "power", "The S word of a cut"],
  markPower: ["Mark power", "power", "The S word of a mark"],
  markFeed: ["Mark feed", "rate", "The speed of a mark"],
  rapid: ["Rapid", "rate", "The speed of travel, for the estimate of time"],
  acceleration: ["Acceleration", "acceleration", "For the estimate of time"],
};

const LINES: Record<keyof CustomLines, string> = {
  header: "Header",
  on: "Beam on",
  off: "Beam off",
  markOn: "Mark on",
  markOff: "Mark off",
  footer: "Footer",
};

const DIALECT_NAMES: [Dialect, string][] = [
  ["linuxcnc", "LinuxCNC"],
  ["qtplasmac", "QtPlasmaC"],
  ["grbl", "GRBL"],
];

/** Sets keys of the job's `cutting`, or of one metal's. No layout depends on them, so the plan stays current. */
function setCutting(metal: Metal | undefined, changes: Cutting): void {
  const merged = (cutting?: Cutting): Cutting | undefined => {
    const given = Object.entries({ ...cutting, ...changes }).filter(([, value]) => value !== undefined);
    return given.length > 0 ? Object.fromEntries(given) : undefined;
  };
  const { cutting, metals = [] } = draft.value;
  if (!metal) return amendDraft({ cutting: merged(cutting) });
  const isIt = (entry: Metal): boolean => metalKey(entry) === metalKey(metal);
  const entries: typeof metals = metals.some(isIt) ? metals : [...metals, metal];
  amendDraft({
    metals: entries.map((entry) => (isIt(entry) ? { ...entry, cutting: merged(entry.cutting) } : entry)),
  });
}

/** The cutting table's settings, what the planner says of the path, and the programs. */
export function MachinePanel(): JSX.Element {
  const job = jobToCut.value as LaserJob;
  const share = group.value ? metalJobOfLayout(job, group.value.layout) : metalJobs(job)[0];
  const name = metalName(share.metal, job.units);
  const entry = draft.value.metals?.find((each) => metalKey(each) === metalKey(share.metal));
  const choice = useSignal<"job" | "metal" | undefined>(undefined);
  const hasChoice = !!name && (metalJobs(job).length > 1 || !!entry?.cutting);
  const scope = hasChoice ? (choice.value ?? (entry?.cutting ? "metal" : "job")) : "job";
  const own = (scope === "metal" ? entry?.cutting : draft.value.cutting) ?? {};
  const used = cuttingOf(scope === "metal" ? share.job : { cutting: own, units: job.units });
  const set = (changes: Cutting): void => setCutting(scope === "metal" ? share.metal : undefined, changes);
  const { units } = job;
  const unitOf = {
    length: units,
    rate: `${units}/min`,
    acceleration: `${units}/s²`,
    seconds: "s",
    power: undefined,
  };
  const row = (...keys: NumberKey[]): JSX.Element => (
    <div class="row">
      {keys.map((key) => {
        const [label, measure, hint] = NUMBERS[key];
        const usual = used[key];
        return (
          <NumberField
            key={`${scope} ${key}`}
            optional
            patient
            {...{ label, hint }}
            positive={measure === "rate" || measure === "acceleration"}
            unit={unitOf[measure]}
            placeholder={usual === undefined ? "" : decimal(usual, 3)}
            value={own[key]}
            onChange={(value: number | undefined) => value !== own[key] && set({ [key]: value })}
          />
        );
      })}
    </div>
  );
  const { refusal, warnings = [] } = cuttingOrder.value ?? {};
  return (
    <>
      <div class="scroll">
        <Group title="Settings">
          {hasChoice && (
            <Segments
              label="Settings of"
              value={scope}
              options={[
                ["job", "All metals"],
                ["metal", name],
              ]}
              onChange={(chosen) => (choice.value = chosen)}
            />
          )}
          {scope === "job" && entry?.cutting && <p>{name} has settings of its own, which come first.</p>}
          <Select
            label="Controller"
            value={used.dialect}
            options={DIALECT_NAMES}
            onChange={(dialect) => set({ dialect })}
          />
          {row("kerf", "feed")}
          {row("leadIn", "leadOut")}
          {row("pierceTime", "microJoint")}
          <Checkbox label="Trace marks" checked={used.marks} onChange={(marks) => set({ marks })} />
          <details>
            <summary>Power and speeds</summary>
            {row("power", "markPower")}
            {row("markFeed", "rapid")}
            {row("acceleration")}
          </details>
          <details>
            <summary>Your own G-code lines</summary>
            {(Object.keys(LINES) as (keyof CustomLines)[]).map((key) => (
              <LinesField
                label={LINES[key]}
                lines={own[key]}
                inherited={used[key]}
                onChange={(lines) => set({ [key]: lines })}
              />
            ))}
          </details>
        </Group>
      </div>
      <footer>
        <div class="remarks">
          {(refusal ? [refusal] : warnings).map((remark) => (
            <RemarkBox remark={remark} isRefusal={!!refusal} />
          ))}
        </div>
        <DownloadButtons of={["gcode"]} disabled={!!refusal} />
        {!refusal && (
          <small>No machine has run these programs yet. Do a dry run, then cut one part in scrap.</small>
        )}
      </footer>
    </>
  );
}

function RemarkBox({ remark: { text, at }, isRefusal }: { remark: Remark; isRefusal: boolean }): JSX.Element {
  return (
    <div class={isRefusal ? "callout bad" : "callout"} role={isRefusal ? "alert" : undefined}>
      {text}{" "}
      {at && (
        <button type="button" onClick={() => (spot.value = at)}>
          Show where
        </button>
      )}
    </div>
  );
}

interface LinesProps {
  label: string;
  lines?: string[];
  inherited?: string[];
  onChange(lines: string[] | undefined): void;
}

function LinesField({ label, lines, inherited, onChange }: LinesProps): JSX.Element {
  const typed = useSignal<string | undefined>(undefined);
  const leave = (): void => {
    const entered = typed.value?.split(/\r?\n/).filter((line) => line.trim());
    if (entered) onChange(entered.length > 0 ? entered : undefined);
    typed.value = undefined;
  };
  return (
    <label class="field">
      <span>{label}</span>
      <textarea
        rows={2}
        spellcheck={false}
        aria-label={label}
        placeholder={inherited?.join("\n") ?? "The controller's usual"}
        value={typed.value ?? lines?.join("\n") ?? ""}
        onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
        onKeyDown={(event) => event.stopPropagation()}
        onBlur={leave}
      />
    </label>
  );
}
