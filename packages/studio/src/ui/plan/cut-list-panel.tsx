import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { solvedJob } from "../../work/state";
import { DownloadButtons } from "./files-panel";
import { cuttingOrder, position, showStep } from "./player";

/** A long list shows the stretch of so many steps that has the one in hand. */
const MOST_STEPS = 200;

const current = computed(() => Math.ceil(position.value));

/** The guillotine operator's list, which follows the player. */
export function CutListPanel(): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const rows = cuttingOrder.value?.list?.rows ?? [];
  const step = current.value > rows.length ? 0 : current.value;
  const first = MOST_STEPS * Math.floor(Math.max(0, step - 1) / MOST_STEPS);
  useEffect(
    () => list.current?.querySelector("[aria-current=step]")?.scrollIntoView({ block: "nearest" }),
    [step],
  );
  return (
    <>
      <ol class="scroll cut-list" ref={list}>
        {rows.slice(first, first + MOST_STEPS).map(([number, piece, turn, gauge, times, off, rest]) => (
          <li>
            <button
              type="button"
              aria-current={Number(number) === step && "step"}
              onClick={() => showStep(Number(number))}
            >
              <i>{number}</i>
              <b>
                {turn && "Turn. "}
                {gauge === "edge" ? "Shave the edge" : `Gauge ${gauge} ${solvedJob.value?.units}`}
                {times !== "1" && `, ${times} times`}
              </b>
              <small>In hand: {piece}</small>
              <small>Comes off: {off}</small>
              {rest && <small>Left: {rest}</small>}
            </button>
          </li>
        ))}
        {rows.length > first + MOST_STEPS && (
          <li>
            <button type="button" onClick={() => showStep(first + MOST_STEPS + 1)}>
              <i>…</i>
              <b>The next steps</b>
            </button>
          </li>
        )}
      </ol>
      <footer>
        <DownloadButtons of={["cuts.csv", "pdf"]} />
      </footer>
    </>
  );
}
