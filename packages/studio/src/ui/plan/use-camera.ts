import { useSignal } from "@preact/signals";
import type { Point } from "@lamiera/model";
import { fitted, zoomed, type Camera, type Size } from "../../painter/camera";

/** Padding in pixels; zoom as a multiple of the scale that fits. */
const VIEW = { padding: 28, leastZoom: 0.5, mostZoom: 2000 };

export interface CameraControl {
  camera: Camera;
  zoom(factor: number, about?: Point): void;
  pan(dx: number, dy: number): void;
  fit(): void;
}

/** Follows the stock as it shrinks, until the user moves the view. */
export function useCamera(stock: Size, screen: Size): CameraControl {
  const moved = useSignal<Camera | undefined>(undefined);
  const whole = fitted(stock, screen, VIEW.padding);
  const current = (): Camera => moved.value ?? whole;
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
    fit: () => (moved.value = undefined),
  };
}
