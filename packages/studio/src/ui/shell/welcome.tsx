import type { JSX } from "preact";
import { EXAMPLES, openExample } from "../../work/examples";
import { Button } from "../controls/button";
import { Icon } from "../controls/icon";
import { addRectangle } from "../parts/parts-panel";
import { pickFiles } from "./pick-files";
import { otherJobs, RecentList } from "./recent-jobs";
import { refused, RefusedCards } from "./unread-files";

export function Welcome(): JSX.Element {
  return (
    <div class="welcome">
      <div class="unread">
        <RefusedCards all={refused.value} />
      </div>
      <div class="drop-zone">
        <Icon name="upload" />
        <h2>Drop your parts here</h2>
        <p>DXF, DWG and SVG drawings, CSV and XLSX part lists, a whole folder, or a saved job or plan.</p>
        <div>
          <Button look="primary" onClick={() => pickFiles("files")}>
            Choose files
          </Button>
          <Button onClick={() => pickFiles("folder")}>Choose a folder</Button>
          <Button onClick={addRectangle}>Type in rectangles</Button>
        </div>
      </div>
      {otherJobs.value.length > 0 && (
        <>
          <h3>Recent jobs</h3>
          <RecentList most={4} />
        </>
      )}
      <h3>Or try an example</h3>
      <div class="cards">
        {EXAMPLES.map((example) => (
          <button type="button" class="card" onClick={() => openExample(example)}>
            <b>{example.title}</b>
            <small>{example.about}</small>
          </button>
        ))}
      </div>
      <p>Nesting runs on this computer. No file leaves it.</p>
    </div>
  );
}
