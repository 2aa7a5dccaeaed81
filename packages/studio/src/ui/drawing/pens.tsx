/** A drawing's lines by layer, colour and line type, each of which is cut, marked or ignored. */
import type { PenRole } from "@lamiera/inputs";
import { groupBy } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import type { JSX } from "preact";
import type { PenPicture, Preview } from "../../files/preview";
import { Segments } from "../controls/fields";
import { Name } from "../controls/name";

type Role = PenRole["role"];

const ROLES: [Role, string][] = [
  ["cut", "Cut"],
  ["mark", "Mark"],
  ["ignore", "Ignore"],
];
const NEXT: Record<Role, Role> = { cut: "mark", mark: "ignore", ignore: "cut" };

/** The start of AutoCAD's palette. Its next colour is that of the text. */
const BASIC_COLOURS = ["#f00", "#ff0", "#0f0", "#0ff", "#00f", "#f0f"];

export const penKey = ({ layer, colour, dashed }: Omit<PenRole, "role">): string =>
  JSON.stringify([layer, colour, !!dashed]);

const penName = ({ colour, dashed }: PenPicture): string =>
  [colour ?? "plain", dashed && "dashed"].filter(Boolean).join(", ");

export interface PenProps {
  /** The pens that the pointer is on. */
  pointed: ReadonlySet<string>;
  onPoint(pens: PenPicture[]): void;
  onChange(pens: PenPicture[], role: Role): void;
}

/** A click on a line gives all lines of its pen the next role. */
export function PenCanvas({
  width,
  height,
  pens,
  pointed,
  onPoint,
  onChange,
}: Preview & PenProps): JSX.Element {
  return (
    <svg class="pen-canvas" viewBox={`0 0 ${width || 1} ${height || 1}`} role="img" aria-label="The drawing">
      {pens.map((pen) => (
        <g
          key={penKey(pen)}
          class={pointed.has(penKey(pen)) ? `${pen.role} pointed` : pen.role}
          onPointerEnter={() => onPoint([pen])}
          onPointerLeave={() => onPoint([])}
          onClick={() => onChange([pen], NEXT[pen.role])}
        >
          <title>{`Layer ${pen.layer}, ${penName(pen)}: ${pen.role}. Click to ${NEXT[pen.role]} it.`}</title>
          <path class="reach" d={pen.lines} />
          <path d={pen.lines} />
        </g>
      ))}
    </svg>
  );
}

/** Each layer, and under it its colours where it has several. */
export function PenList({ pens, ...props }: { pens: PenPicture[] } & PenProps): JSX.Element {
  return (
    <ul class="pens">
      {[...groupBy(pens, ({ layer }) => layer)].map(([layer, own]) => (
        <>
          <PenRow {...props} title={layer || "No layer"} label={`Layer ${layer}`} pens={own} />
          {own.length > 1 &&
            own.map((pen) => (
              <PenRow
                {...props}
                isInner
                title={penName(pen)}
                label={`Layer ${layer}, ${penName(pen)}`}
                pens={[pen]}
              />
            ))}
        </>
      ))}
    </ul>
  );
}

interface RowProps extends PenProps {
  title: string;
  label: string;
  pens: PenPicture[];
  isInner?: boolean;
}

function PenRow({ title, label, pens, isInner, pointed, onPoint, onChange }: RowProps): JSX.Element {
  const [{ ink, role }] = pens;
  const colour =
    pens.length === 1 ? (ink?.rgb ?? BASIC_COLOURS[(ink?.index ?? 0) - 1] ?? "currentcolor") : undefined;
  const count = pens.reduce((sum, pen) => sum + pen.count, 0);
  const isPointed = pens.every((pen) => pointed.has(penKey(pen)));
  return (
    <li
      class={`${isInner ? "inner" : ""} ${isPointed ? "pointed" : ""}`}
      onPointerEnter={() => onPoint(pens)}
      onPointerLeave={() => onPoint([])}
    >
      <i class="swatch" style={{ background: colour }} />
      <div>
        <Name text={title} />
        <small>{countText(count, "line")}</small>
      </div>
      <Segments<Role | "">
        label={label}
        value={pens.every((pen) => pen.role === role) ? role : ""}
        options={ROLES}
        onChange={(chosen) => chosen && onChange(pens, chosen)}
      />
    </li>
  );
}
