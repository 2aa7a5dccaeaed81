import type { DrawingColour } from "@lamiera/model";

/** White on a dark screen and black on paper: the colour of what was given none. */
export const PLAIN_INDEX = 7;

/** The start of AutoCAD's palette, from index 1. */
const BASIC: [name: string, channels: number[]][] = [
  ["red", [255, 0, 0]],
  ["yellow", [255, 255, 0]],
  ["green", [0, 255, 0]],
  ["cyan", [0, 255, 255]],
  ["blue", [0, 0, 255]],
  ["magenta", [255, 0, 255]],
  ["white", [255, 255, 255]],
];

// prettier-ignore
const CSS_NAMES = new Map(Object.entries({
  black: "#000000", white: "#ffffff", red: "#ff0000", lime: "#00ff00", blue: "#0000ff", yellow: "#ffff00",
  cyan: "#00ffff", aqua: "#00ffff", magenta: "#ff00ff", fuchsia: "#ff00ff", green: "#008000", navy: "#000080",
  maroon: "#800000", olive: "#808000", purple: "#800080", teal: "#008080", gray: "#808080", grey: "#808080",
  silver: "#c0c0c0", orange: "#ffa500",
}));

export function nameOfIndex(index: number): string {
  return BASIC[index - 1]?.[0] ?? `colour ${index}`;
}

export function hexOf(channels: number[]): string {
  return `#${channels.map((channel) => Math.min(Math.round(channel), 255).toString(16).padStart(2, "0")).join("")}`;
}

/** The basic colour of the same hue, for formats that have only a palette. Greys have none. */
export function nearestIndex(channels: number[]): number {
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  if (most - least < 48) return PLAIN_INDEX;
  const isOn = (channel: number): boolean => 2 * channel > least + most;
  return 1 + BASIC.findIndex(([, basic]) => basic.every((full, i) => full > 0 === isOn(channels[i])));
}

/** As #rrggbb where that is plain to see, so that one colour has one name. */
export function cssColourOf(given: string): string {
  const text = given.toLowerCase();
  const channels = /^rgba?\(/.test(text) ? text.match(/\d*\.?\d+%?/g)?.slice(0, 3) : undefined;
  if (channels?.length === 3)
    return hexOf(channels.map((channel) => parseFloat(channel) * (channel.endsWith("%") ? 2.55 : 1)));
  return /^#\w{3}$/.test(text) ? text.replace(/\w/g, "$&$&") : (CSS_NAMES.get(text) ?? text);
}

/** For what `cssColourOf` gives. Black is the plain colour, which a dark screen still shows. */
export function inkOfCss(colour = ""): DrawingColour | undefined {
  if (!/^#[\da-f]{6}$/.test(colour)) return undefined;
  if (colour === "#000000") return { index: PLAIN_INDEX };
  return { index: nearestIndex([1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))), rgb: colour };
}
