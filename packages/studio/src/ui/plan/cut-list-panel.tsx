import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { DownloadButtons } from "./files-panel";
import { cuttingOrder, position, showStep } from "./player";

/** A long list shows the stretch of so many steps that has the one in hand. */
const MOST_STEPS = 200;

const current = computed(() => Math.ceil(position.value));

/** The guillotine operator's list, which follows the player. */
export function CutListPanel(): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const { steps = [], note } = cuttingOrder.value?.list ?? {};
  const step = current.value > steps.length ? 0 : current.value;
  const first = MOST_STEPS * Math.floor(Math.max(0, step - 1) / MOST_STEPS);
  useEffect(
    () => list.current?.querySelector("[aria-current=step]")?.scrollIntoView({ block: "nearest" }),
    [step],
  );
  return (
    <>
      <ol class="scroll cut-list" ref={list}>
        {first > 0 && <Jump to={first} title="The steps before" />}
        {steps.slice(first, first + MOST_STEPS).map(({ order, details }, offset) => {
          const number = first + offset + 1;
          return (
            <li>
              <button type="button" aria-current={number === step && "step"} onClick={() => showStep(number)}>
                <i>{number}</i>
                <b>{order}</b>
                {details.map((detail) => (
                  <small>{detail}</small>
                ))}
              </button>
            </li>
          );
        })}
        {steps.length > first + MOST_STEPS && <Jump to={first + MOST_STEPS + 1} title="The next steps" />}
      </ol>
      <footer>
        {note && <small>{note}</small>}
        <DownloadButtons of={["cuts.csv", "pdf"]} />
      </footer>
    </>
  );
}

function Jump({ to, title }: { to: number; title: string }): JSX.Element {
  return (
    <li>
      <button type="button" onClick={() => showStep(to)}>
        <i>…</i>
        <b>{title}</b>
      </button>
    </li>
  );
}
