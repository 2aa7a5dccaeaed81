import type { JSX } from "preact";
import { dismiss, notices, type Notice } from "../../work/notices";
import { retry } from "../../work/open";
import type { Source } from "../../work/types";
import { Button } from "../controls/button";
import { DrawingFields } from "../parts/drawing-fields";
import { PartPicture } from "../parts/part-picture";

const MOST_PICTURES = 4;

export function NoticeList(): JSX.Element {
  return (
    <div class="notices">
      {notices.value.map((notice) => (
        <NoticeCard key={notice.key} notice={notice} />
      ))}
      {notices.value.length > 2 && <Button onClick={() => dismiss(() => true)}>Dismiss all</Button>}
    </div>
  );
}

function NoticeCard({ notice }: { notice: Notice }): JSX.Element {
  const { kind, title, text, mended, retry: request } = notice;
  const close = (): void => dismiss((other) => other === notice);
  return (
    <div class={`notice ${kind}`} role="alert">
      {mended && <Gaps source={mended} />}
      <div>
        <b>{title}</b>
        <p>{text}</p>
        {mended && (
          <Button onClick={() => retry({ path: mended.path, files: mended.files, options: mended.options })}>
            Close gaps up to {mended.options.gapTolerance} mm and add it
          </Button>
        )}
        {request && (
          <details open={Object.keys(request.options).length > 0}>
            <summary>Read it another way</summary>
            <DrawingFields options={request.options} onChange={(options) => retry({ ...request, options })} />
          </details>
        )}
      </div>
      <Button icon="close" label="Dismiss" onClick={close} />
    </div>
  );
}

/** The parts that a refused drawing would give, with their gaps ringed. */
function Gaps({ source }: { source: Source }): JSX.Element {
  const parts = [...source.parts.values()].sort((a, b) => b.warnings.length - a.warnings.length);
  return (
    <>
      {parts
        .slice(0, MOST_PICTURES)
        .map(({ shape, warnings }) => shape && <PartPicture figure={shape.figure} warnings={warnings} />)}
    </>
  );
}
