import type { JSX } from "preact";
import { DrawingDialog } from "../drawing/drawing-dialog";
import { PartDialog } from "../parts/part-editor";
import { MetalsDialog } from "../stock/metals-dialog";
import { RackDialog } from "../stock/rack-dialog";
import { RecentDialog } from "./recent-jobs";
import { shownDialog } from "./shown-dialog";
import { UnreadDialog } from "./unread-files";

export function Dialogs(): JSX.Element | null {
  const shown = shownDialog.value;
  switch (shown?.kind) {
    case "rack":
      return <RackDialog />;
    case "metals":
      return <MetalsDialog />;
    case "unread":
      return <UnreadDialog />;
    case "recent":
      return <RecentDialog />;
    case "drawing":
      return <DrawingDialog sourceKey={shown.source} path={shown.path} />;
    case "part":
      return <PartDialog partKey={shown.key} />;
    case undefined:
      return null;
  }
}
