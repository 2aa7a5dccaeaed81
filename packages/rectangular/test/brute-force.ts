import {
  costIsArea,
  stockCost,
  type Margins,
  type PunchingJob,
  type PunchingPart,
  type PunchingSheet,
  type Rect,
} from "@lamiera/model";

// The slow, obvious twin of the solvers, for tiny jobs in whole numbers. It shares no code with them.

type PlacedBox = Rect & Margins;

const overlaps = (a: Rect, b: Rect) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function posesOf(job: PunchingJob, part: PunchingPart, sheet: PunchingSheet): PlacedBox[] {
  const poses = new Map<string, PlacedBox>();
  const border = Math.max(job.edgeMargin, part.minBorderDistance ?? 0);
  for (const rotation of part.rotations) {
    let { width, height } = part;
    let [left, right, top, bottom] = (["left", "right", "top", "bottom"] as const).map((side) =>
      Math.max(part.margins[side], job.spacing),
    );
    for (let turned = 0; turned < rotation; turned += 90) {
      [width, height, right, top, left, bottom] = [height, width, bottom, right, top, left];
    }
    for (let x = border; x + width + border <= sheet.width; x++) {
      for (let y = border; y + height + border <= sheet.height; y++) {
        const pose = { x, y, width, height, left, right, top, bottom };
        const zone = part.mandatoryZone ?? pose;
        const farthest = Math.max(x + width, y + height, sheet.width - x, sheet.height - y);
        if (farthest > (part.maxBorderDistance ?? Infinity)) continue;
        if (x < zone.x || y < zone.y || x + width > zone.x + zone.width || y + height > zone.y + zone.height)
          continue;
        if ([...part.forbiddenZones, ...sheet.defects].some((other) => overlaps(pose, other))) continue;
        poses.set(JSON.stringify(pose), pose);
      }
    }
  }
  return [...poses.values()];
}

/** Tries every position of every copy. */
export function fitsSheet(job: PunchingJob, parts: PunchingPart[], sheet: PunchingSheet): boolean {
  const enough = (gap: number, a: number, b: number) =>
    gap >= Math.max(a, b, sheet.safetyMargin) || (gap === 0 && a === 0 && b === 0);
  const before = (a: PlacedBox, b: PlacedBox) =>
    enough(b.x - a.x - a.width, a.right, b.left) || enough(b.y - a.y - a.height, a.top, b.bottom);
  const place = (domains: PlacedBox[][]): boolean => {
    const [first, ...rest] = domains.toSorted((a, b) => a.length - b.length);
    const beside = (a: PlacedBox) => rest.map((poses) => poses.filter((b) => before(a, b) || before(b, a)));
    return !first || first.some((pose) => place(beside(pose)));
  };
  return place(parts.map((part) => posesOf(job, part, sheet)));
}

export const costOf = (job: PunchingJob, sheets: PunchingSheet[]) =>
  costIsArea(job) ? 0 : Number(sheets.reduce((sum, sheet) => sum + stockCost(job, sheet), 0).toFixed(9));

/** The least cost, waste and violations, over every sequence of sheets. Nothing if no plan is complete. */
export function bruteForce(job: PunchingJob) {
  const copies = job.parts.flatMap((part) =>
    Array.from({ length: part.quantity + part.optionalQuantity }, (_, copy) => ({
      part,
      optional: copy >= part.quantity,
    })),
  );
  const sets = Array.from({ length: 2 ** copies.length }, (_, set) =>
    copies.filter((_, copy) => set & (1 << copy)),
  );
  const compulsory = sets.map((set) => set.filter((copy) => !copy.optional).map((copy) => copy.part));
  const fits = job.sheets.map((sheet) =>
    sets.map((set) =>
      fitsSheet(
        job,
        set.map((copy) => copy.part),
        sheet,
      ),
    ),
  );
  const inversions = (now: number, later: number, kind: "hardPrecedence" | "softPrecedence") =>
    compulsory[now].flatMap((a) => compulsory[later].filter((b) => (b[kind] ?? NaN) < (a[kind] ?? NaN)))
      .length;
  let best: { cost: number; waste: number; softViolations: number } | undefined;
  const cut = (left: number, used: PunchingSheet[], waste: number, softViolations: number) => {
    if (compulsory[left].length === 0) {
      const cost = costOf(job, used);
      if (!best || (cost - best.cost || waste - best.waste || softViolations - best.softViolations) < 0)
        best = { cost, waste, softViolations };
    }
    for (let set = left; set > 0; set = (set - 1) & left) {
      if (compulsory[set].length === 0 || inversions(set, left ^ set, "hardPrecedence") > 0) continue;
      const area = sets[set].reduce((sum, { part }) => sum + part.width * part.height, 0);
      const violations = softViolations + inversions(set, left ^ set, "softPrecedence");
      for (const [type, sheet] of job.sheets.entries()) {
        if (!fits[type][set] || used.filter((other) => other === sheet).length === sheet.quantity) continue;
        cut(left ^ set, [...used, sheet], waste + sheet.width * sheet.height - area, violations);
      }
    }
  };
  cut(sets.length - 1, [], 0, 0);
  return best;
}
