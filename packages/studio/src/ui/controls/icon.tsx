import type { JSX } from "preact";

/** Strokes on a grid of 20. */
const PATHS = {
  play: "M6 4l10 6-10 6z",
  stop: "M5.5 5.5h9v9h-9z",
  onward: "M3 5l7 5-7 5zM11 5l7 5-7 5z",
  open: "M2.5 15.5v-11h5l2 2h8v9z",
  rack: "M10 3l7.5 3.5L10 10 2.5 6.5zM2.5 10l7.5 3.5 7.5-3.5M2.5 13.5L10 17l7.5-3.5",
  blank: "M5 2.5h6.5l3.5 3.5v11.5H5zM11 2.5v4h4",
  download: "M10 3v10M6 9.5l4 4 4-4M4 17h12",
  upload: "M10 13V3M6 6.5l4-4 4 4M3.5 12v5h13v-5",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  close: "M5 5l10 10M15 5L5 15",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  left: "M12.5 4.5L7 10l5.5 5.5",
  right: "M7.5 4.5L13 10l-5.5 5.5",
  down: "M6 8l4 4 4-4",
  undo: "M7 4L3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 010 8.5H8",
  redo: "M13 4l3.5 3.5L13 11M16 7.5H8A4.25 4.25 0 008 16h4",
  warning: "M10 3l8 14H2zM10 8.5v3.5M10 14.4v.2",
  check: "M4 10.5l4 4 8-9",
  pause: "M7 4.5v11M13 4.5v11",
  pin: "M7 3h6M8 3v5l-2.5 3.5h9L12 8V3M10 11.5V17",
  turn: "M4 3.5v4h4M4.3 7.5A6.25 6.25 0 113.9 11.5",
  flip: "M10 2.5v15M7.5 5.5v9h-5zM12.5 5.5v9h5z",
  trash: "M3.5 5.5h13M8 5.5V3h4v2.5M5.5 5.5l.7 11.5h7.6l.7-11.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
