import type { Rect } from "@lamiera/model";
import type { JSX } from "preact";
import { Button } from "./button";
import { NumberField } from "./fields";

interface Props {
  /** What one rectangle is called. */
  noun: string;
  rects: Rect[];
  most?: number;
  onChange(rects: Rect[]): void;
}

/** Defects or zones, each by its lower-left corner and its size. */
export function RectList({ noun, rects, most = Infinity, onChange }: Props): JSX.Element {
  const row = (rect: Rect, index: number): JSX.Element => {
    const field = (name: keyof Rect, label: string, positive: boolean): JSX.Element => (
      <NumberField
        label={label}
        bare={index > 0}
        positive={positive}
        signed
        value={rect[name]}
        onChange={(value: number) => onChange(rects.with(index, { ...rect, [name]: value }))}
      />
    );
    return (
      <div class="row tight" role="group" aria-label={`${noun} ${index + 1}`}>
        {field("x", "x", false)}
        {field("y", "y", false)}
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
          onClick={() => onChange([...rects, { x: 0, y: 0, width: 10, height: 10 }])}
        >
          Add a {noun}
        </Button>
      )}
    </>
  );
}
