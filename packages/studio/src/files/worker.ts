/** Reads and writes files. */
import { FILE_LIMITS } from "@lamiera/inputs";
import { expose, messageOf } from "../workers/rpc";
import type { SheetInput, Units } from "@lamiera/model";
import { openFile, openFiles, type Desk, type Opened, type Outcome } from "./open";
import { preview } from "./preview";
import { rackAfter, readOffcuts } from "./shop";
import { emptySource } from "./source";
import { jobFile, planFile } from "./write";

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  if (blob.size > FILE_LIMITS.bytes)
    throw new Error(`It is over the limit of ${FILE_LIMITS.bytes / 2 ** 20} MB. Split it.`);
  return new Uint8Array(await blob.arrayBuffer());
}

async function open(blobs: Map<string, Blob>, desk: Desk): Promise<Outcome> {
  const files = new Map<string, Uint8Array>();
  const refused: Opened[] = [];
  for (const [path, blob] of blobs) {
    try {
      files.set(path, await bytesOf(blob));
    } catch (error) {
      const source = emptySource({ path, files: new Map(), options: {} });
      refused.push({
        kind: "refused",
        source: { ...source, refusals: [{ path, reasons: [messageOf(error)] }] },
      });
    }
  }
  const { opened, taken } = await openFiles(files, desk);
  return { opened: [...opened, ...refused], taken };
}

async function offcuts(blobs: Map<string, Blob>, units: Units): Promise<SheetInput[]> {
  const files = await Promise.all(
    [...blobs].map(async ([path, blob]) => [path, await bytesOf(blob)] as const),
  );
  return readOffcuts(new Map(files), units);
}

const service = { open, openFile, offcuts, preview, rackAfter, planFile, jobFile };

export type FileService = typeof service;
expose(service);
