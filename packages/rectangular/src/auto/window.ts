import type { Random } from "@lamiera/model";
import { repeatsIn } from "../core/repeats";
import type { GridDraft } from "../core/types";

/**
 * The slots that a search copy by copy may change, ascending. Each repeated sheet that it touches becomes one more
 * distinct layout, so it gets those that are cut once, `always`, and only up to `repeated` of the others.
 */
export function windowOf(draft: GridDraft, always: number, repeated: number, random: Random): number[] {
  const repeats = repeatsIn(draft);
  const slots = new Set([always, ...repeats.filter(({ length }) => length === 1).flat()]);
  const others = repeats.filter(({ length }) => length > 1);
  if (draft.length - slots.size <= repeated) return [...draft.keys()];
  for (let count = 0; count < repeated; count++) slots.add(random.pick(random.pick(others)));
  return [...slots].sort((a, b) => a - b);
}
