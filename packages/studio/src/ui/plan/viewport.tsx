import type { Layout, Point } from "@lamiera/model";
import { decimal, sizeText } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { toStock, type Size } from "../../painter/camera";
import type { Picked } from "../../painter/worker";
import { draft, selected, selectedKey } from "../../work/state";
import { latestOnly } from "../../workers/latest-only";
import { Button } from "../controls/button";
import { useSize } from "../controls/use-size";
import { carried, isEditing, take } from "./hand";
import { grab, handAction, type Drag } from "./hand-input";
import { LayoutCanvas } from "./layout-canvas";
import { faultMarker, handMarker, pickMarker, trackMarker } from "./markers";
import { cuttingOrder, playOrPause, position, stepBy, stepCount } from "./player";
import { fedPainter, groupIndex, layouts, layoutTitle, paintFailed, showLayout, tab } from "./shown";
import { useCamera, type CameraControl } from "./use-camera";

/** Distances in pixels. A press that moves less than `click` is a click. */
const FEEL = { zoomStep: 1.4, wheel: 0.0018, wheelLine: 30, panStep: 60, click: 4 };

/** A press on the layout: where it was last, and the copy that it drags. Without one it pans. */
interface Press {
  from: Point;
  moved: boolean;
  drag?: Drag;
}

/** The layout, to pan, zoom, point at and edit. */
export function Viewport({ layout, sheet }: { layout: Layout; sheet: number }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const view = useCamera(layout, size);
  const pointer = useSignal<Point | undefined>(undefined);
  const press = useRef<Press | undefined>(undefined);
  const picked = usePicked(sheet, pointer.value && toStock(view.camera, pointer.value));
  const at = ({ offsetX, offsetY }: MouseEvent): Point => [offsetX, offsetY];
  const isCutting = tab.value === "cutting";
  const track = cuttingOrder.value?.track;

  const onPointerDown = (event: PointerEvent): void => {
    element.current?.setPointerCapture(event.pointerId);
    const drag = event.button === 0 ? grab(toStock(view.camera, at(event)), view.camera.scale) : undefined;
    press.current = { from: at(event), moved: false, drag };
  };
  const onPointerMove = (event: PointerEvent): void => {
    pointer.value = press.current?.moved ? undefined : at(event);
    if (!press.current) return;
    const { from, moved, drag } = press.current;
    const [dx, dy] = [event.offsetX - from[0], event.offsetY - from[1]];
    if (!moved && Math.hypot(dx, dy) < FEEL.click) return;
    press.current = { from: at(event), moved: true, drag };
    if (drag) drag.move(toStock(view.camera, at(event)), event);
    else view.pan(dx, dy);
  };
  const release = (event?: PointerEvent): void => {
    const { moved = true, drag } = press.current ?? {};
    press.current = undefined;
    if (drag) drag.end(event);
    else if (moved || !event) return;
    else if (tab.value === "layouts") selectAt(sheet, toStock(view.camera, at(event))).catch(paintFailed);
    else take(undefined);
  };
  useEffect(() => () => release(), []);
  const onKeyDown = (event: KeyboardEvent): void => {
    const action =
      event.key === "Escape" && press.current ? release : (handAction(event) ?? viewAction(event, view));
    if (!action) return;
    event.preventDefault();
    pointer.value = undefined;
    action();
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    view.zoom(Math.exp(-FEEL.wheel * event.deltaY * (event.deltaMode ? FEEL.wheelLine : 1)), at(event));
  };

  return (
    <div class="viewport">
      <div
        ref={element}
        class={isEditing.value && (picked || carried.value) ? "surface over-copy" : "surface"}
        role="application"
        tabIndex={0}
        aria-label={`${layoutTitle(groupIndex.value)}. Arrows pan, plus and minus zoom, 0 fits, Page Up and Page Down change the layout.`}
        {...{ onPointerDown, onPointerMove, onKeyDown, onWheel }}
        onPointerUp={release}
        onPointerCancel={() => release()}
        onPointerLeave={() => (pointer.value = undefined)}
      >
        <LayoutCanvas
          {...{ sheet, size, track }}
          camera={view.camera}
          highlight={selected.value?.settings.id}
          cutSteps={
            isCutting && track
              ? Math.max(0, Math.min(Math.ceil(position.value) - 1, stepCount.value))
              : undefined
          }
          markers={[
            ...(picked ? [pickMarker(picked)] : []),
            faultMarker(),
            isCutting ? trackMarker() : handMarker(),
          ]}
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

function viewAction(event: KeyboardEvent, view: CameraControl): (() => void) | undefined {
  const index = groupIndex.value;
  const actions: Record<string, (() => void) | undefined> = {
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
    ...(tab.value === "cutting" && { " ": playOrPause, ",": () => stepBy(-1), ".": () => stepBy(1) }),
  };
  return event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
}

async function selectAt(index: number, point: Point): Promise<void> {
  const picked = await fedPainter()?.pick(index, point);
  selectedKey.value = draft.value.entries.find(({ settings }) => settings.id === picked?.figure.id)?.key;
}

function usePicked(index: number, point: Point | undefined): Picked | undefined {
  const picked = useSignal<Picked | undefined>(undefined);
  const schedule = useMemo(() => latestOnly(paintFailed), []);
  useEffect(() => {
    schedule(async () => void (picked.value = point && (await fedPainter()?.pick(index, point))));
  }, [layouts.value, index, point?.[0], point?.[1]]);
  return point && picked.value;
}

/** Opens towards the middle of the picture, so it stays inside. */
function Tooltip({ picked, at: [x, y], within }: { picked: Picked; at: Point; within: Size }): JSX.Element {
  const { figure, figurePose, optional, pinned } = picked;
  const facts = [
    sizeText(figure.bounds, draft.value.units),
    figurePose.rotation && `turned ${decimal(figurePose.rotation, 1)}°`,
    figurePose.mirrored && "flipped",
    optional && "optional",
    pinned && "pinned",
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
