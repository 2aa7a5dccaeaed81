import { signal } from "@preact/signals";
import type { Layout, Point } from "@lamiera/model";
import { useMemo } from "preact/hooks";
import { firstStretch, fitted, PADDING, zoomed, type Camera, type Size } from "../../painter/camera";

/** Zoom as a multiple of the scale that fits. */
const VIEW = { leastZoom: 0.5, mostZoom: 2000 };

export interface CameraControl {
  camera: Camera;
  zoom(factor: number, about?: Point): void;
  pan(dx: number, dy: number): void;
  fit(): void;
}

/** Follows the layout as it shrinks, until the user moves the view. Other stock is shown whole again. */
export function useCamera(layout: Layout, screen: Size): CameraControl {
  const moved = useMemo(() => signal<Camera | undefined>(undefined), [layout.stock]);
  const whole = fitted(layout, screen, PADDING);
  const stretch = firstStretch(layout);
  const current = (): Camera => moved.value ?? fitted(stretch, screen, PADDING);
  return {
    camera: current(),
    zoom(factor, about = [screen.width / 2, screen.height / 2]) {
      const { scale } = current();
      const wanted = Math.max(
        VIEW.leastZoom * whole.scale,
        Math.min(VIEW.mostZoom * whole.scale, scale * factor),
      );
      moved.value = zoomed(current(), wanted / scale, about);
    },
    pan(dx, dy) {
      const { scale, x, y } = current();
      moved.value = { scale, x: x + dx, y: y + dy };
    },
    fit: () => (moved.value = stretch === layout ? undefined : whole),
  };
}
