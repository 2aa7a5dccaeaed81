/** Reads and writes files. */
import { FILE_LIMITS } from "@lamiera/inputs";
import { expose, messageOf } from "../workers/rpc";
import { openFile, openFiles, type Opened } from "./open";
import type { Target } from "./source";
import { jobFile, planFile } from "./write";

async function open(blobs: Map<string, Blob>, target: Target): Promise<Opened[]> {
  const files = new Map<string, Uint8Array>();
  const refused: Opened[] = [];
  for (const [path, blob] of blobs) {
    try {
      if (blob.size > FILE_LIMITS.bytes)
        throw new Error(`It is over the limit of ${FILE_LIMITS.bytes / 2 ** 20} MB. Split it.`);
      files.set(path, new Uint8Array(await blob.arrayBuffer()));
    } catch (error) {
      refused.push({ kind: "refused", path, reason: messageOf(error) });
    }
  }
  return [...(await openFiles(files, target)), ...refused];
}

const service = { open, openFile, planFile, jobFile };

export type FileService = typeof service;
expose(service);
