import type { DrawingOptions } from "@lamiera/inputs";
import { countText, sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Preview } from "../../files/preview";
import { failure } from "../../work/notices";
import { readDrawingAs } from "../../work/open";
import { fileName, optionsOf } from "../../work/sources";
import { draft, sources } from "../../work/state";
import { files } from "../../workers";
import { latestOnly } from "../../workers/latest-only";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Group, Select } from "../controls/fields";
import { PartPicture, WarningList } from "../parts/part-picture";
import { closeDialog } from "../shell/shown-dialog";
import { DrawingFields } from "./drawing-fields";
import { PenCanvas, penKey, PenList, type PenProps } from "./pens";

const FRAMES: [NonNullable<DrawingOptions["frame"]> | "", string][] = [
  ["", "Automatic"],
  ["keep", "A part"],
  ["drop", "A bed or frame"],
];

/** Every choice undone, also those that were made for the whole list. */
const AUTOMATIC: DrawingOptions = Object.fromEntries(
  ["inputUnits", "gapTolerance", "frame", "pens", "cutLayers", "markLayers", "ignoreLayers"].map((name) => [
    name,
    undefined,
  ]),
);

const MOST_PARTS = 12;

/** Choices are tried here and reach the job together, since a step on the way may leave nothing to cut. */
export function DrawingDialog({ sourceKey, path }: { sourceKey: number; path: string }): JSX.Element {
  const source = sources.value.get(sourceKey);
  const [initial] = useState(source ? optionsOf(source, path) : {});
  const [options, setOptions] = useState(initial);
  const [pointed, setPointed] = useState<ReadonlySet<string>>(new Set());
  const { preview, isCurrent } = usePreview(path, source?.files.get(path), options);
  const chosen = new Map(options.pens?.map((pen) => [penKey(pen), pen]));
  const pens = (preview?.pens ?? []).map((pen) => ({
    ...pen,
    role: chosen.get(penKey(pen))?.role ?? pen.role,
  }));
  const penProps: PenProps = {
    pointed,
    onPoint: (some) => setPointed(new Set(some.map(penKey))),
    onChange(some, role) {
      for (const { layer, colour, dashed } of some)
        chosen.set(penKey({ layer, colour, dashed }), { layer, colour, dashed, role });
      setOptions({ ...options, pens: [...chosen.values()] });
    },
  };
  const apply = (): void => {
    readDrawingAs(sourceKey, path, options);
    closeDialog();
  };
  const footer = (
    <>
      <p>
        Click a line to cut, mark or ignore all lines of its layer and colour. This holds for this drawing
        alone.
      </p>
      <Button look="quiet" onClick={() => setOptions(AUTOMATIC)}>
        Back to automatic
      </Button>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button
        look="primary"
        disabled={options === initial || !isCurrent || !preview?.source.parts.size}
        onClick={apply}
      >
        Apply
      </Button>
    </>
  );
  return (
    <Dialog large title={fileName(path)} footer={footer} onClose={closeDialog}>
      <div class="drawing">
        <figure>
          {preview?.pens.length ? (
            <PenCanvas {...preview} pens={pens} {...penProps} />
          ) : (
            <p class="empty">{preview ? "It has no lines to show." : "Reading…"}</p>
          )}
          <figcaption>
            <span class="cut">Cut</span>
            <span class="mark">Marked</span>
            <span class="ignore">Ignored</span>
          </figcaption>
        </figure>
        <aside>
          <Group title="Layers and colours">
            <PenList pens={pens} {...penProps} />
          </Group>
          <Group title="What is cut">
            {preview && (
              <Outcome
                {...preview.source}
                onGap={(gapTolerance) => setOptions({ ...options, gapTolerance })}
              />
            )}
          </Group>
          <Group title="Reading">
            <DrawingFields
              options={options}
              fileUnits={preview?.source.drawings?.get(path)}
              onChange={setOptions}
            />
            <Select
              label="Outermost contour"
              value={options.frame ?? ""}
              options={FRAMES}
              onChange={(frame) => setOptions({ ...options, frame: frame || undefined })}
            />
          </Group>
        </aside>
      </div>
    </Dialog>
  );
}

function usePreview(
  path: string,
  bytes: Uint8Array | undefined,
  options: DrawingOptions,
): { preview?: Preview; isCurrent: boolean } {
  const [shown, setShown] = useState<{ preview: Preview; options: DrawingOptions }>();
  const schedule = useMemo(() => latestOnly(failure("The drawing could not be shown")), []);
  useEffect(() => {
    if (!bytes) return closeDialog();
    schedule(async () =>
      setShown({ options, preview: await files.preview(path, bytes, options, draft.value.units) }),
    );
  }, [bytes, options]);
  return { preview: shown?.preview, isCurrent: shown?.options === options };
}

function Outcome({
  parts,
  refusals = [],
  warnings,
  onGap,
}: Preview["source"] & { onGap(gap: number): void }): JSX.Element {
  const mended = refusals.at(0)?.mended;
  const shown = mended?.parts ?? [...parts.values()];
  return (
    <>
      {refusals.map(({ reasons }) => (
        <span class="callout bad">{reasons.join(" ")}</span>
      ))}
      {shown.slice(0, MOST_PARTS).map(
        ({ shape, settings: { quantity = 1 }, warnings: own }) =>
          shape && (
            <div class="outcome">
              <PartPicture figure={shape.figure} warnings={own} />
              <span>
                {quantity > 1 && `${quantity} of `}
                {sizeText(shape.figure.bounds, draft.value.units)},{" "}
                {countText(shape.geometry.holes?.length ?? 0, "hole")}
              </span>
            </div>
          ),
      )}
      {shown.length > MOST_PARTS && <p>And {countText(shown.length - MOST_PARTS, "more part")}.</p>}
      {mended && (
        <Button onClick={() => onGap(mended.gapTolerance)}>Close gaps up to {mended.gapTolerance} mm</Button>
      )}
      <WarningList
        warnings={[...warnings, ...[...parts.values()].slice(0, MOST_PARTS).flatMap((part) => part.warnings)]}
      />
    </>
  );
}
