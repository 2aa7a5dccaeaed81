import { DwgReader, Insert, type CadDocument } from "@node-projects/acad-ts";
import { InputError } from "@lamiera/model";
import type { DxfDocument } from "../dxf/document";
import { documentOf } from "./document";
import { damagedObjects, OutOfTime, withinTime } from "./guards";

/** The time for one file, in seconds. A sound one takes about a second for each MB. */
const TIME_LIMIT = { base: 10, perMegabyte: 5 };

/** The signatures of R13, R14, 2000, 2004, 2007, 2010, 2013 and 2018. */
const VERSIONS = /^AC10(12|14|15|18|21|24|27|32)/;

/** How the library tells that it passed over an insert, polyline, arc, circle, line, ellipse or spline, by their numbers. */
const LOST_CURVES =
  /^(Could not read (7|8|10|11|1[5-9]|35|36|77|LWPOLYLINE) |Entity chain loop|Leading entity with handle [1-9])/;

const REMEDY = "Open it in a CAD program, with its command to recover a file, and save it as DXF";

/** A DWG as the DXF that holds the same. Whatever the library makes of a damaged one becomes a plain refusal. */
export function parseDwg(
  bytes: Uint8Array,
  seconds = Math.round(TIME_LIMIT.base + (TIME_LIMIT.perMegabyte * bytes.length) / 1e6),
): DxfDocument {
  const signature = String.fromCharCode(...bytes.subarray(0, 6)).replace(/[^\w.]/g, "");
  if (!VERSIONS.test(signature)) {
    const cause = `this DWG file is of version ${signature}, and only R13 to 2018 can be read`;
    throw new InputError({ cause, remedy: "Save it as DXF, or as DWG 2018" });
  }
  try {
    return withinTime(seconds, () => load(bytes));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause =
      error instanceof OutOfTime
        ? `the DWG file could not be read within the limit of ${seconds} s, and may be damaged`
        : "the DWG file is damaged or cut short, or holds something that cannot be read";
    throw new InputError({ cause, remedy: REMEDY });
  }
}

/** A file holds attributes where they lie, but the library moves them by their insert once more. */
function readAsStored(reader: DwgReader): CadDocument {
  const prototype: { applyAttributeTransform: unknown } = Insert.prototype;
  const original = prototype.applyAttributeTransform;
  prototype.applyAttributeTransform = (): void => undefined;
  try {
    return reader.read();
  } finally {
    prototype.applyAttributeTransform = original;
  }
}

function load(bytes: Uint8Array): DxfDocument {
  const { buffer } = new Uint8Array(bytes);
  const damaged = damagedObjects(new DwgReader(buffer));
  if (damaged > 0) {
    const cause = `the DWG file is damaged: the checksum is wrong for ${damaged} of its objects`;
    throw new InputError({ cause, remedy: REMEDY });
  }
  let skipped = 0;
  const reader = new DwgReader(buffer, (_, { message }) => (skipped += Number(LOST_CURVES.test(message))));
  reader.configuration.keepUnknownEntities = true;
  reader.configuration.readSummaryInfo = false;
  const document = documentOf(readAsStored(reader));
  return { ...document, skipped };
}
