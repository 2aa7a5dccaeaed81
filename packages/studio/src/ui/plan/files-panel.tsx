import type { DxfVersion } from "@lamiera/outputs";
import type { JSX } from "preact";
import type { Download } from "../../files/write";
import { fileOptions } from "../../work/download";
import { Checkbox, Group, Select } from "../controls/fields";
import { Icon } from "../controls/icon";
import { downloadBar, downloadItems } from "./downloads";

export function FilesPanel(): JSX.Element {
  const { groupRepeats, dxfVersion = "2007" } = fileOptions.value;
  return (
    <div class="scroll">
      <Group title="Options">
        <Select<DxfVersion>
          label="DXF version"
          value={dxfVersion}
          options={[
            ["2007", "2007, with true curves"],
            ["r12", "R12, for older CAM"],
          ]}
          onChange={(chosen) => (fileOptions.value = { groupRepeats, dxfVersion: chosen })}
        />
        <Checkbox
          label="One file for a repeated layout"
          checked={groupRepeats}
          onChange={(checked) => (fileOptions.value = { groupRepeats: checked, dxfVersion })}
        />
        <p>
          {groupRepeats
            ? "Named with its count: layout-A-x40.dxf."
            : "Each sheet has its own: layout-01.dxf."}
        </p>
      </Group>
      <Group title="For the shop floor">
        <DownloadButtons of={["dxf", "gcode", "cuts.csv", "pdf"]} />
      </Group>
      <Group title="For the office">
        <DownloadButtons of={["parts.csv", "stock-after.csv", "html"]} />
      </Group>
    </div>
  );
}

export function DownloadButtons({ of, disabled }: { of: Download[]; disabled?: boolean }): JSX.Element {
  return (
    <div class="downloads">
      {downloadItems(of).map((item) => (
        <button
          type="button"
          aria-label={`Download ${item.title}`}
          disabled={item.disabled || disabled}
          onClick={item.choose}
        >
          <Icon name="download" />
          <b>{item.title}</b>
          <small>{downloadBar() ?? item.about}</small>
        </button>
      ))}
    </div>
  );
}
