import { ACadVersion, CRC, DwgStreamReaderBase, type DwgReader } from "@node-projects/acad-ts";

export class OutOfTime extends Error {}

/** The clock is read once in so many reads. A reader may look so many bytes past the end of its stream. */
const READS_PER_LOOK = 4096;
const MOST_OVERRUN = 64;

/** Every loop of the library that a damaged count can prolong goes through one of these. */
const METERED = ["readByte", "advanceByte", "readBytes"] as const;

interface Vm {
  runInNewContext(code: string, context: object, options: { timeout: number }): unknown;
}

/**
 * Runs `work` with the library's stream readers held to a deadline and to the ends of their streams, past which they
 * would read zeros for ever. That is all a browser allows; Node also interrupts any other loop.
 */
export function withinTime<T>(seconds: number, work: () => T): T {
  const deadline = performance.now() + 1000 * seconds;
  const prototype = DwgStreamReaderBase.prototype as unknown as Record<string, (count?: number) => unknown>;
  const originals = METERED.map((name) => prototype[name]);
  let [reads, isLate] = [0, false];
  METERED.forEach((name, i) => {
    prototype[name] = function (this: DwgStreamReaderBase, count?: number) {
      if (reads++ % READS_PER_LOOK === 0) isLate = performance.now() >= deadline;
      if (isLate) throw new OutOfTime();
      if (this.position + (count ?? 0) > this.stream.length + MOST_OVERRUN)
        throw new RangeError("read past the end");
      return originals[i].call(this, count);
    };
  });
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const vm = host.process?.getBuiltinModule?.("node:vm") as Vm | undefined;
  try {
    const result = vm
      ? (vm.runInNewContext("work()", { work }, { timeout: Math.ceil(1000 * seconds) + 1 }) as T)
      : work();
    if (isLate) throw new OutOfTime();
    return result;
  } catch (error) {
    throw performance.now() >= deadline ? new OutOfTime() : error;
  } finally {
    METERED.forEach((name, i) => (prototype[name] = originals[i]));
  }
}

/** What the library's reader has, but does not publish. */
interface Sections {
  _fileBytes: Uint8Array;
  _fileHeader: unknown;
  _readHandles(): Map<number, number>;
  _getSectionStream(name: string): DwgStreamReaderBase;
}

const CRC_SEED = 0xc0c1;

/** Counts the objects whose checksums are wrong. The library checks none, and would read a wrong size from them. */
export function damagedObjects(reader: DwgReader): number {
  const sections = reader as unknown as Sections;
  const header = reader.readFileHeader();
  sections._fileHeader = header;
  const offsets = [...sections._readHandles().values()];
  const stream =
    header.acadVersion <= ACadVersion.AC1015
      ? DwgStreamReaderBase.getStreamHandler(header.acadVersion, sections._fileBytes)
      : sections._getSectionStream("AcDb:AcDbObjects");
  const bytes = stream.stream;
  return offsets.filter((offset) => {
    stream.position = offset;
    const size = stream.readModularShort();
    if (header.acadVersion >= ACadVersion.AC1024) stream.readModularChar();
    const end = stream.position + size;
    if (size < 0 || end + 2 > bytes.length) return true;
    return CRC.applyCrc8(CRC_SEED, bytes.subarray(offset, end)) !== bytes[end] + 256 * bytes[end + 1];
  }).length;
}
