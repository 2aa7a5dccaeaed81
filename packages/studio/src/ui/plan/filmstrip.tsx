import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { fitted } from "../../painter/camera";
import { Button } from "../controls/button";
import { useSize } from "../controls/use-size";
import { LayoutCanvas } from "./layout-canvas";
import { layoutIndex, layouts, showLayout } from "./shown";

/** In pixels. */
const THUMBNAIL = { width: 96, height: 50 };
const STEP = 116;

/** The layouts in cutting order, a page of them at a time. */
export function Filmstrip(): JSX.Element {
  const strip = useRef<HTMLDivElement>(null);
  const page = Math.max(1, Math.floor(useSize(strip).width / STEP));
  const [all, current] = [layouts.value, layoutIndex.value];
  const first = current - (current % page);
  return (
    <nav class="filmstrip" aria-label="Layouts">
      <Button
        icon="left"
        label="Previous layout"
        disabled={current === 0}
        onClick={() => showLayout(current - 1)}
      />
      <div ref={strip}>
        {all.slice(first, first + page).map((layout, offset) => {
          const index = first + offset;
          return (
            <button
              key={index}
              type="button"
              tabIndex={-1}
              aria-label={`Layout ${index + 1}`}
              aria-pressed={index === current}
              onClick={() => showLayout(index)}
            >
              <LayoutCanvas plain index={index} size={THUMBNAIL} camera={fitted(layout, THUMBNAIL, 1)} />
              {index + 1}
            </button>
          );
        })}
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
