import type { JSX } from "preact";
import type { Size } from "../../painter/camera";
import { NumberField } from "./fields";

interface Props extends Size {
  unit: string;
  edit(changes: Partial<Size>): void;
}

export function SizeFields({ width, height, unit, edit }: Props): JSX.Element {
  const size = { unit, positive: true };
  return (
    <div class="row">
      <NumberField
        label="Width"
        {...size}
        value={width}
        onChange={(value: number) => edit({ width: value })}
      />
      <NumberField
        label="Height"
        {...size}
        value={height}
        onChange={(value: number) => edit({ height: value })}
      />
    </div>
  );
}
