import type { JSX } from "preact";
import { dismiss, notices } from "../../work/notices";
import { Button } from "../controls/button";

export function NoticeList(): JSX.Element {
  return (
    <div class="notices">
      {notices.value.toReversed().map((notice) => (
        <div key={notice.key} class={`notice ${notice.kind}`} role="alert">
          <div>
            <b>{notice.title}</b>
            <p>{notice.text}</p>
          </div>
          <Button icon="close" label="Dismiss" onClick={() => dismiss((other) => other === notice)} />
        </div>
      ))}
      {notices.value.length > 2 && <Button onClick={() => dismiss(() => true)}>Dismiss all</Button>}
    </div>
  );
}
