import type { JSX } from "preact";
import { STARTING } from "../../work/draft";
import { open } from "../../work/open";
import { currentRack, downloadRack, editRack } from "../../work/rack";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { NoticeList } from "../shell/notice-list";
import { pickFiles } from "../shell/pick-files";
import { closeDialog } from "../shell/shown-dialog";
import { refused, RefusedCards } from "../shell/unread-files";
import { BookButton } from "./rack-summary";
import { RackTable } from "./rack-table";
import { freeId, sheetLike } from "./stock-cells";

export function RackDialog(): JSX.Element {
  const { units, sheets, coils } = currentRack();
  const all = [...sheets, ...coils];
  const addSheet = (): void =>
    editRack({
      sheets: [...sheets, { id: freeId("S", all), ...sheetLike(sheets.at(-1), STARTING[units].sheet) }],
    });
  const footer = (
    <>
      <Button icon="plus" onClick={addSheet}>
        Sheet
      </Button>
      <Button
        icon="plus"
        onClick={() => editRack({ coils: [...coils, { id: freeId("C", all), ...STARTING[units].coil }] })}
      >
        Coil
      </Button>
      <Button
        icon="open"
        hint="CSV, XLSX or JSON, with the drawings of its offcuts. It replaces the rack"
        onClick={() => pickFiles("files", (blobs) => open(blobs, "rack"))}
      >
        Load a list…
      </Button>
      <Button
        icon="download"
        hint="rack.json, to load here or to give to the command"
        disabled={all.length === 0}
        onClick={downloadRack}
      >
        Save
      </Button>
      <p>This browser keeps the rack for all jobs.</p>
      <BookButton />
      <Button look="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="The rack" footer={footer} onClose={closeDialog}>
      <NoticeList />
      <div class="unread">
        <RefusedCards all={refused.value.filter(({ source }) => source.of === "rack")} />
      </div>
      {all.length === 0 ? (
        <p class="empty">Add the sheets, offcuts and coils that you have, or load a stock list.</p>
      ) : (
        <RackTable />
      )}
    </Dialog>
  );
}
