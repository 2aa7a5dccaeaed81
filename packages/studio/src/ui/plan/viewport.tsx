import type { Layout, Point } from "@lamiera/model";
import { decimal, sizeText } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { toStock, type Size } from "../../painter/camera";
import type { Picked } from "../../painter/worker";
import { draft, selected, selectedKey } from "../../work/state";
import { painter } from "../../workers";
import { latestOnly } from "../../workers/latest-only";
import { Button } from "../controls/button";
import { useSize } from "../controls/use-size";
import { LayoutCanvas } from "./layout-canvas";
import { layouts, paintFailed, showLayout } from "./shown";
import { useCamera, type CameraControl } from "./use-camera";

/** Distances in pixels. A press that moves less than `click` is a click. */
const FEEL = { zoomStep: 1.4, wheel: 0.0018, wheelLine: 30, panStep: 60, click: 4 };

/** The layout, to pan, zoom and point at. */
export function Viewport({ layout, index }: { layout: Layout; index: number }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const view = useCamera(layout, size);
  const pointer = useSignal<Point | undefined>(undefined);
  const drag = useRef<{ from: Point; moved: boolean } | undefined>(undefined);
  const picked = usePicked(index, pointer.value && toStock(view.camera, pointer.value));
  const at = ({ offsetX, offsetY }: MouseEvent): Point => [offsetX, offsetY];

  const onPointerDown = (event: PointerEvent): void => {
    element.current?.setPointerCapture(event.pointerId);
    drag.current = { from: at(event), moved: false };
  };
  const onPointerMove = (event: PointerEvent): void => {
    pointer.value = drag.current?.moved ? undefined : at(event);
    if (!drag.current) return;
    const [dx, dy] = [event.offsetX - drag.current.from[0], event.offsetY - drag.current.from[1]];
    if (!drag.current.moved && Math.hypot(dx, dy) < FEEL.click) return;
    drag.current = { from: at(event), moved: true };
    view.pan(dx, dy);
  };
  const onPointerUp = (event: PointerEvent): void => {
    if (drag.current?.moved === false) selectAt(index, toStock(view.camera, at(event))).catch(paintFailed);
    drag.current = undefined;
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    view.zoom(Math.exp(-FEEL.wheel * event.deltaY * (event.deltaMode ? FEEL.wheelLine : 1)), at(event));
  };

  return (
    <div class="viewport">
      <div
        ref={element}
        class="surface"
        role="application"
        tabIndex={0}
        aria-label={`Layout ${index + 1}. Arrows pan, plus and minus zoom, 0 fits, Page Up and Page Down change the layout.`}
        {...{ onPointerDown, onPointerMove, onPointerUp, onWheel }}
        onPointerCancel={() => (drag.current = undefined)}
        onPointerLeave={() => (pointer.value = undefined)}
        onKeyDown={(event) => onKey(event, view, index)}
      >
        <LayoutCanvas
          index={index}
          camera={view.camera}
          size={size}
          highlight={selected.value?.settings.id}
          outlined={picked}
        />
      </div>
      {picked && pointer.value && <Tooltip picked={picked} at={pointer.value} within={size} />}
      <div class="zoom">
        <Button icon="minus" label="Zoom out" onClick={() => view.zoom(1 / FEEL.zoomStep)} />
        <Button icon="plus" label="Zoom in" onClick={() => view.zoom(FEEL.zoomStep)} />
        <Button icon="fit" label="Fit the layout" onClick={view.fit} />
      </div>
    </div>
  );
}

function onKey(event: KeyboardEvent, view: CameraControl, index: number): void {
  const actions: Record<string, () => void> = {
    ArrowLeft: () => view.pan(FEEL.panStep, 0),
    ArrowRight: () => view.pan(-FEEL.panStep, 0),
    ArrowUp: () => view.pan(0, FEEL.panStep),
    ArrowDown: () => view.pan(0, -FEEL.panStep),
    "+": () => view.zoom(FEEL.zoomStep),
    "=": () => view.zoom(FEEL.zoomStep),
    "-": () => view.zoom(1 / FEEL.zoomStep),
    "0": view.fit,
    PageUp: () => showLayout(index - 1),
    PageDown: () => showLayout(index + 1),
    Home: () => showLayout(0),
    End: () => showLayout(Infinity),
  };
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in actions)) return;
  event.preventDefault();
  actions[event.key]();
}

async function selectAt(index: number, point: Point): Promise<void> {
  const picked = await painter.pick(index, point);
  selectedKey.value = draft.value.entries.find(({ settings }) => settings.id === picked?.figure.id)?.key;
}

function usePicked(index: number, point: Point | undefined): Picked | undefined {
  const picked = useSignal<Picked | undefined>(undefined);
  const schedule = useMemo(() => latestOnly(paintFailed), []);
  useEffect(() => {
    schedule(async () => void (picked.value = point && (await painter.pick(index, point))));
  }, [layouts.value, index, point?.[0], point?.[1]]);
  return point && picked.value;
}

/** Opens towards the middle of the picture, so it stays inside. */
function Tooltip({ picked, at: [x, y], within }: { picked: Picked; at: Point; within: Size }): JSX.Element {
  const { figure, figurePose, optional } = picked;
  const facts = [
    sizeText(figure.bounds, draft.value.units),
    figurePose.rotation && `turned ${decimal(figurePose.rotation, 1)}°`,
    figurePose.mirrored && "flipped",
    optional && "optional",
  ];
  const shift = (position: number, length: number): string =>
    position > length * 0.65 ? "calc(-100% - 12px)" : "14px";
  const style = {
    left: `${x}px`,
    top: `${y}px`,
    translate: `${shift(x, within.width)} ${shift(y, within.height)}`,
  };
  return (
    <div class="tooltip" role="tooltip" style={style}>
      <b>{figure.id}</b>
      {facts.filter(Boolean).join(" · ")}
    </div>
  );
}
