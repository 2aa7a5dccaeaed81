import type { Rect, Units } from "@lamiera/model";
import type { JSX } from "preact";
import { Button } from "./button";
import { NumberField } from "./fields";

interface Props {
  /** What one rectangle is called. */
  noun: string;
  rects: Rect[];
  units: Units;
  most?: number;
  /** What a new one starts as. */
  fresh?: Rect;
  onChange(rects: Rect[]): void;
}

const FRESH_SIDE: Record<Units, number> = { mm: 100, in: 4 };

/** Defects or zones, each by its lower-left corner and its size. */
export function RectList({ noun, rects, units, most = Infinity, fresh, onChange }: Props): JSX.Element {
  const side = FRESH_SIDE[units];
  const row = (rect: Rect, index: number): JSX.Element => {
    const field = (name: keyof Rect, label: string, positive: boolean): JSX.Element => (
      <NumberField
        label={label}
        bare={index > 0}
        positive={positive}
        unit={units}
        signed
        value={rect[name]}
        onChange={(value: number) => onChange(rects.with(index, { ...rect, [name]: value }))}
      />
    );
    return (
      <div class="row tight" role="group" aria-label={`${noun} ${index + 1}`}>
        {field("x", "Left", false)}
        {field("y", "Bottom", false)}
        {field("width", "Width", true)}
        {field("height", "Height", true)}
        <Button
          icon="close"
          label={`Remove this ${noun}`}
          onClick={() => onChange(rects.toSpliced(index, 1))}
        />
      </div>
    );
  };
  return (
    <>
      {rects.map(row)}
      {rects.length < most && (
        <Button
          icon="plus"
          look="quiet"
          onClick={() => onChange([...rects, fresh ?? { x: 0, y: 0, width: side, height: side }])}
        >
          Add a {noun}
        </Button>
      )}
    </>
  );
}
