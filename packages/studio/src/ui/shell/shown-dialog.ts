import { signal } from "@preact/signals";

export type ShownDialog =
  | { kind: "rack" | "metals" | "unread" | "recent" }
  | { kind: "drawing"; source: number; path: string }
  | { kind: "part"; key: number };

export const shownDialog = signal<ShownDialog | undefined>(undefined);

export function showDialog(dialog: ShownDialog): void {
  shownDialog.value = dialog;
}

export function closeDialog(): void {
  shownDialog.value = undefined;
}
