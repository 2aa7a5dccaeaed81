/** The files that were opened and are not in the job. They are saved with it until they are mended or dismissed. */
import { groupBy } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { addAnyway, readDrawingAs } from "../../work/open";
import { isDrawing, optionsOf, withoutRefusals } from "../../work/sources";
import { change, sources } from "../../work/state";
import type { Refusal, Source } from "../../work/types";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Icon } from "../controls/icon";
import { Name } from "../controls/name";
import { PartPicture } from "../parts/part-picture";
import { closeDialog, showDialog } from "./shown-dialog";

const MOST_PICTURES = 2;
const MOST_REASONS = 4;

interface Refused {
  sourceKey: number;
  source: Source;
  refusal: Refusal;
}

export const refused = computed(() =>
  [...sources.value].flatMap(([sourceKey, source]) =>
    (source.refusals ?? []).map((refusal): Refused => ({ sourceKey, source, refusal })),
  ),
);
const leftOut = computed(() => [...sources.value.values()].filter((source) => source.leftOut));

const isPartlyRead = ({ source, refusal }: Refused): boolean =>
  refusal.path === source.path && source.parts.size > 0;

function summary(): string {
  const drawings = refused.value.filter(({ refusal }) => isDrawing(refusal.path)).length;
  const partly = refused.value.filter(isPartlyRead).length;
  const others = refused.value.length - drawings - partly;
  const counts = [
    drawings && `${countText(drawings, "drawing")} refused`,
    partly && `${countText(partly, "list")} not read whole`,
    others && `${countText(others, "file")} refused`,
    leftOut.value.length && `${countText(leftOut.value.length, "file")} left out`,
  ];
  return counts.filter(Boolean).join(" · ");
}

export function UnreadBar(): JSX.Element | null {
  const text = summary();
  if (!text) return null;
  return (
    <div class={refused.value.length > 0 ? "unread-bar refused" : "unread-bar"} role="status">
      <Icon name="warning" />
      <b>{text}</b>
      <Button look="quiet" onClick={() => showDialog({ kind: "unread" })}>
        Review
      </Button>
    </div>
  );
}

export function UnreadDialog(): JSX.Element {
  const text = summary();
  useEffect(() => void (text || closeDialog()), [text]);
  const footer = (
    <>
      <p>Drop a missing or mended drawing anywhere, and its list finds it.</p>
      <Button onClick={() => change((work) => withoutRefusals(work, () => true))}>Dismiss all</Button>
    </>
  );
  return (
    <Dialog title="Files that are not in the job" footer={footer} onClose={closeDialog}>
      <div class="unread">
        <RefusedCards all={refused.value} />
        {[...groupBy(leftOut.value, (source) => source.leftOut ?? "")].map(([why, files]) => (
          <LeftOut key={why} why={why} files={files} />
        ))}
      </div>
    </Dialog>
  );
}

export function RefusedCards({ all }: { all: Refused[] }): JSX.Element {
  return (
    <>
      {all.map((one) => (
        <RefusedCard key={`${one.sourceKey} ${one.refusal.path}`} {...one} />
      ))}
    </>
  );
}

function RefusedCard(props: Refused): JSX.Element {
  const { sourceKey, source, refusal } = props;
  const { path, reasons, mended } = refusal;
  const pictured = mended?.parts
    .toSorted((a, b) => b.warnings.length - a.warnings.length)
    .slice(0, MOST_PICTURES);
  const forget = (): void =>
    change((work) => withoutRefusals(work, (key, other) => key === sourceKey && other === path));
  const close = (gapTolerance: number): void =>
    readDrawingAs(sourceKey, path, { ...optionsOf(source, path), gapTolerance });
  return (
    <div class="notice error" role="group" aria-label={path}>
      {pictured?.map(
        ({ shape, warnings }) => shape && <PartPicture figure={shape.figure} warnings={warnings} />,
      )}
      <div>
        <b>
          {path} {isPartlyRead(props) ? "was not read whole" : "was refused"}
        </b>
        {reasons.slice(0, MOST_REASONS).map((reason) => (
          <p>{reason}</p>
        ))}
        {reasons.length > MOST_REASONS && (
          <details>
            <summary>{reasons.length - MOST_REASONS} more</summary>
            <p>{reasons.slice(MOST_REASONS).join("\n")}</p>
          </details>
        )}
        {isDrawing(path) && source.files.has(path) && !source.of && (
          <div class="actions">
            {mended && (
              <Button onClick={() => close(mended.gapTolerance)}>
                Close gaps up to {mended.gapTolerance} mm and add it
              </Button>
            )}
            <Button onClick={() => showDialog({ kind: "drawing", source: sourceKey, path })}>
              Look closer
            </Button>
          </div>
        )}
      </div>
      <Button icon="close" label={`Dismiss ${path}`} onClick={forget} />
    </div>
  );
}

function LeftOut({ why, files }: { why: string; files: Source[] }): JSX.Element {
  const addable = files.filter((file) => file.files.has(file.path));
  const forget = (): void =>
    change((work) => withoutRefusals(work, (_key, _path, source) => source.leftOut === why));
  return (
    <div class="notice" role="group" aria-label={why}>
      <div>
        <b>{why}</b>
        <ul class="file-list">
          {files.map((file) => (
            <li key={file.path}>
              <Name text={file.path} />
              {addable.includes(file) && (
                <Button icon="plus" label={`Add ${file.path}`} onClick={() => addAnyway([file])} />
              )}
            </li>
          ))}
        </ul>
        {addable.length > 1 && (
          <div class="actions">
            <Button onClick={() => addAnyway(addable)}>Add them all</Button>
          </div>
        )}
      </div>
      <Button icon="close" label="Dismiss these" onClick={forget} />
    </div>
  );
}
