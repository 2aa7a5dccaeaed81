/** Runs a program's text as its controller would, and refuses every word whose effect it does not know. */
import { MILLIMETRES, type CuttingSettings, type Units } from "@lamiera/model";
import type { XY } from "../laser/edges";
import { apart, arcOf, type Curve } from "./curve";
import { BLOCKS, customFault, type Block } from "./custom-lines";
import { PlasmaState } from "./plasma";
import { commentFault, neededModes, unknownWord, wordsOf, type Words } from "./words";

/** All that happens while the beam is on, in mm. */
export interface Burn {
  /** Of the text, from 1. */
  line: number;
  isMark: boolean;
  pierce: XY;
  moves: Curve[];
  /** How many of them run at less than the feed. */
  slowMoves: number;
}

export interface TextFault {
  rule: "syntax" | "arc" | "beam" | "custom-lines";
  line: number;
  text: string;
}

/** In mm: by how much GRBL lets an arc's two radii differ, and the least radius that LinuxCNC takes. */
const ARC = { mismatch: 0.005, leastRadius: 0.00127 };
/** Feeds, powers and dwells are written to this. */
const ROUNDING = 0.001;
/** In mm. The most by which G64 may let the controller round a corner: QtPlasmaC's 0.004 in. */
const MOST_BLEND = 0.102;

export function readProgram(
  text: string,
  cutting: CuttingSettings,
  units: Units,
): { burns: Burn[]; fault?: TextFault } {
  const controller = new Controller(cutting, units);
  try {
    controller.run(text.split(/\r?\n/));
    return { burns: controller.burns };
  } catch (error) {
    if (error instanceof Stop)
      return { burns: [], fault: { rule: error.rule, line: controller.line, text: error.message } };
    throw error;
  }
}

/** A controller stops at its first error, and so do we. */
class Stop extends Error {
  constructor(
    readonly rule: TextFault["rule"],
    message: string,
  ) {
    super(message);
  }
}

class Controller {
  readonly burns: Burn[] = [];
  line = 0;
  private readonly modes = new Set<number>();
  private readonly plasma = new PlasmaState();
  private isSetUp = false;
  private at?: XY;
  private motion?: number;
  private feed?: number;
  private burn?: Burn;
  /** Seconds for which the beam has been lit at the pierce. */
  private dwelt = 0;
  /** GRBL's M4 is dark at rest. */
  private isDynamic = false;
  private hasEnded = false;

  constructor(
    private readonly cutting: CuttingSettings,
    private readonly units: Units,
  ) {}

  run(lines: string[]): void {
    const customStarts = new Set(BLOCKS.map((block) => this.cutting[block]?.[0]));
    while (this.line < lines.length && !this.hasEnded) {
      if (customStarts.has(lines[this.line]) && this.passesCustomLines(lines)) continue;
      const text = lines[this.line++];
      const fault = commentFault(text, this.cutting.dialect);
      const words = fault ? undefined : wordsOf(text);
      if (!words) throw new Stop("syntax", fault ?? "is not a line of G-code");
      this.obey(words);
    }
    if (this.burn) throw new Stop("beam", "ends the program with the beam on");
    if (!this.hasEnded) throw new Stop("syntax", "is the last, and no M2 ends the program");
  }

  /** The user's own lines are taken at their word, if they leave X, Y and the modes alone. */
  private passesCustomLines(lines: string[]): boolean {
    const { cutting, burn } = this;
    let expected: Block[] = this.modes.size === 0 ? ["header"] : ["on", "markOn", "footer"];
    if (burn) expected = [burn.isMark ? "markOff" : "off"];
    const isLast = (block: Block): boolean => this.line + (cutting[block]?.length ?? 0) + 2 >= lines.length;
    const [block] = expected
      .filter(
        (name) => cutting[name]?.length && cutting[name].every((text, i) => lines[this.line + i] === text),
      )
      .filter((name) => name !== "footer" || isLast(name))
      .sort((a, b) => (cutting[b]?.length ?? 0) - (cutting[a]?.length ?? 0));
    if (!block) return false;
    const fault = customFault(block, cutting);
    this.line += cutting[block]?.length ?? 0;
    if (fault) throw new Stop("custom-lines", `ends the "${block}" lines, which ${fault}`);
    [this.motion, this.feed] = [undefined, undefined];
    if (block === "header") this.modes.add(-1);
    else if (block === "footer") this.hasEnded = true;
    else if (burn) this.burn = undefined;
    else this.light(block === "markOn", false);
    return true;
  }

  private obey(words: Words): void {
    const { g, m, values } = words;
    const { dialect } = this.cutting;
    const unknown = unknownWord(words, dialect);
    if (unknown) throw new Stop("syntax", `has ${unknown}, which has no place in a program for ${dialect}`);
    if (g.includes(this.units === "mm" ? 20 : 21))
      throw new Stop("syntax", `sets other units than ${this.units}`);
    if (g.includes(64) && !((values.P ?? 0) > 0 && Number(values.P) * MILLIMETRES[this.units] <= MOST_BLEND))
      throw new Stop("syntax", `lets the controller round corners by more than ${MOST_BLEND.toFixed(1)} mm`);
    this.obeyPlasma(words);
    for (const code of g) {
      if (code <= 3 || code === 80) this.motion = code <= 3 ? code : undefined;
      this.modes.add(code);
    }
    this.feed = values.F ?? this.feed;
    if (m.includes(3) || m.includes(4)) this.light(this.isMarking(values), m.includes(4));
    else if (values.S !== undefined) throw new Stop("beam", "changes the power");
    if (m.includes(5) && (values.$ ?? 0) === Number(dialect === "qtplasmac" && this.burn?.isMark))
      this.burn = undefined;
    if (g.includes(4)) this.dwell(values.P ?? 0);
    if ((values.X ?? values.Y ?? values.I ?? values.J) !== undefined) this.move(values);
    this.hasEnded = m.includes(2) || m.includes(30);
  }

  private obeyPlasma(words: Words): void {
    const { plasma } = this;
    const wasAtScribe = plasma.isAtScribe;
    const fault = plasma.obey(words);
    if (fault) throw new Stop("syntax", fault);
    if (plasma.isAtScribe === wasAtScribe) return;
    if (this.burn) throw new Stop("beam", "changes the tool with the beam on");
    this.at = undefined;
  }

  private dwell(seconds: number): void {
    const { burn, cutting } = this;
    const isDark = cutting.dialect === "grbl" && !cutting.on && (this.isDynamic || !this.motion);
    if (!burn || isDark) return;
    this.dwelt += seconds;
    if (burn.isMark || burn.moves.length > 0 || this.dwelt > cutting.pierceTime + ROUNDING)
      throw new Stop("beam", "rests with the beam on, beyond the pierce time");
  }

  private isMarking({ S, $ }: Words["values"]): boolean {
    const { dialect, power, markPower } = this.cutting;
    const [cut, mark] =
      dialect === "qtplasmac"
        ? [S === 1 && $ === 0, S === 1 && $ === 1]
        : [isAbout(S, power), isAbout(S, markPower)];
    if (!cut && !mark) throw new Stop("beam", "lights the beam neither as for a cut nor as for a mark");
    return !cut;
  }

  private light(isMark: boolean, isDynamic: boolean): void {
    if (this.burn) throw new Stop("beam", "lights a beam that is already on");
    if (!this.at) throw new Stop("beam", "lights the beam before the head has a known place");
    const { dialect, header, markOn } = this.cutting;
    const isPlasma = dialect === "qtplasmac";
    if (this.plasma.isAtScribe !== (isPlasma && isMark && !markOn))
      throw new Stop("beam", isMark ? "marks with the wrong tool's offset" : "cuts with the scribe's offset");
    if (isPlasma && !header && !this.plasma.mayHold)
      throw new Stop("beam", "lights the torch, and no M52 lets the controller wait for the pierce");
    this.burn = { line: this.line, isMark, pierce: this.at, moves: [], slowMoves: 0 };
    this.burns.push(this.burn);
    [this.dwelt, this.isDynamic] = [0, isDynamic];
  }

  private move({ X, Y, I, J }: Words["values"]): void {
    const { at, burn, motion, modes, cutting } = this;
    const scale = MILLIMETRES[this.units];
    if (!this.isSetUp) {
      const unset = [this.units === "mm" ? 21 : 20, ...neededModes(cutting)].find((code) => !modes.has(code));
      if (unset) throw new Stop("syntax", `moves before G${unset} is set`);
      this.isSetUp = true;
    }
    if (motion === undefined) throw new Stop("syntax", "moves before a motion is set");
    const to: XY = [
      X === undefined ? (at?.[0] ?? NaN) : X * scale,
      Y === undefined ? (at?.[1] ?? NaN) : Y * scale,
    ];
    if (Number.isNaN(to[0] + to[1])) throw new Stop("syntax", "is the first move, and lacks X or Y");
    if (motion < 2 !== (I === undefined && J === undefined))
      throw new Stop("arc", "has I and J without an arc, or an arc without them");
    if (!burn !== (motion === 0))
      throw new Stop("beam", burn ? "travels with the beam on" : "feeds with the beam off");
    this.at = to;
    if (!burn || !at) return;
    if (!isAbout(this.feed, burn.isMark ? cutting.markFeed : cutting.feed))
      throw new Stop("beam", "does not run at the job's feed");
    if (!burn.isMark && cutting.dialect !== "qtplasmac" && this.dwelt < cutting.pierceTime - ROUNDING)
      throw new Stop("beam", "moves before the beam has been lit for the pierce time");
    if (motion === 1 && apart(at, to) === 0) return;
    const center: XY = [at[0] + (I ?? 0) * scale, at[1] + (J ?? 0) * scale];
    burn.moves.push(motion === 1 ? { from: at, to } : arcTo(at, to, center, motion === 2));
    burn.slowMoves += Number(this.plasma.isSlow);
  }
}

function isAbout(given: number | undefined, wanted: number | undefined): boolean {
  return Math.abs((given ?? NaN) - (wanted ?? NaN)) <= ROUNDING;
}

/** Ends that coincide mean a full circle. */
function arcTo(from: XY, to: XY, center: XY, clockwise: boolean): Curve {
  const first = apart(from, center);
  const second = apart(to, center);
  if (Math.abs(first - second) > ARC.mismatch)
    throw new Stop("arc", `has an arc whose two radii differ by ${Math.abs(first - second).toFixed(4)} mm`);
  if (first < ARC.leastRadius) throw new Stop("arc", "has an arc with no radius");
  const sense = clockwise ? -1 : 1;
  const swept = sense * (angleOf(to, center) - angleOf(from, center));
  return arcOf(from, to, center, sense * (swept > 0 ? swept : swept + 2 * Math.PI));
}

function angleOf(point: XY, center: XY): number {
  return Math.atan2(point[1] - center[1], point[0] - center[0]);
}
