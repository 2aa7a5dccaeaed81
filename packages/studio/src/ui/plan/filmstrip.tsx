import { groupBy, layoutLetter, metalName } from "@lamiera/model";
import { countText, grouped } from "@lamiera/outputs";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Group } from "../../edit/layouts";
import { fitted } from "../../painter/camera";
import { result, solvedJob } from "../../work/state";
import { Button } from "../controls/button";
import { useSize } from "../controls/use-size";
import { carried, held } from "./hand";
import { dropTarget, takes } from "./hand-input";
import { LayoutCanvas } from "./layout-canvas";
import { groupIndex, groups, layouts, layoutTitle, showLayout } from "./shown";

/** In pixels. */
const THUMBNAIL = { width: 96, height: 50 };
const STEP = 116;

/** The distinct layouts in cutting order, under their metals, a page of them at a time. */
export function Filmstrip(): JSX.Element {
  const strip = useRef<HTMLDivElement>(null);
  const page = Math.max(1, Math.floor(useSize(strip).width / STEP));
  const [all, current] = [groups.value, groupIndex.value];
  const first = current - (current % page);
  const metalOf = (layout: Group["layout"]): string => metalName(layout, solvedJob.value?.units ?? "mm");
  const sheetsOf = groupBy(layouts.value, metalOf);
  const indices = all.slice(first, first + page).map((_, offset) => first + offset);
  return (
    <nav class="filmstrip" aria-label="Layouts">
      <Button
        icon="left"
        label="Previous layout"
        disabled={current === 0}
        onClick={() => showLayout(current - 1)}
      />
      <div ref={strip}>
        {[...groupBy(indices, (index) => metalOf(all[index].layout))].map(([metal, own]) => (
          <section key={metal} aria-label={metal || undefined} style={{ "--count": own.length }}>
            {sheetsOf.size > 1 && (
              <h3 title={`${metal}: ${countText(sheetsOf.get(metal)?.length ?? 0, "sheet")}`}>
                {metal || "No metal named"}
              </h3>
            )}
            {own.map((index) => (
              <Thumbnail key={index} index={index} group={all[index]} />
            ))}
          </section>
        ))}
      </div>
      <Button
        icon="right"
        label="Next layout"
        disabled={current === all.length - 1}
        onClick={() => showLayout(current + 1)}
      />
    </nav>
  );
}

const draggedPart = computed(() => carried.value && held.value?.part.id);

function Thumbnail({ index, group }: { index: number; group: Group }): JSX.Element {
  const { sheet, sheets, layout } = group;
  const part = draggedPart.value;
  const drop = part && (!takes(group, part) ? "refused" : dropTarget.value === group ? "over" : "welcome");
  const isAtFault = result.value?.judgement?.faults.some((fault) => sheets.includes(fault.sheet ?? -1));
  return (
    <button
      type="button"
      class={isAtFault ? "at-fault" : undefined}
      tabIndex={-1}
      data-group={index}
      data-drop={drop}
      aria-label={layoutTitle(index)}
      aria-pressed={index === groupIndex.value}
      onClick={() => showLayout(index)}
    >
      <LayoutCanvas plain sheet={sheet} size={THUMBNAIL} camera={fitted(layout, THUMBNAIL, 1)} />
      <b>{layoutLetter(index)}</b>
      {sheets.length > 1 && ` × ${grouped(sheets.length)}`}
    </button>
  );
}
