import { InputError } from "@lamiera/model";

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

export function checkCount(count: number, limit: number, what: string, file?: string): void {
  if (count <= limit) return;
  throw new InputError({ file, cause: `it is over the limit of ${limit} ${what}`, remedy: "Split it" });
}

export function checkSize(bytes: number, limit: number, file: string): void {
  if (bytes <= limit) return;
  throw new InputError({
    file,
    cause: `its ${megabytes(bytes)} are over the limit of ${megabytes(limit)}`,
    remedy: "Split the file, or remove from it what is not to be cut",
  });
}
