import { InputError } from "@lamiera/model";

const NO_PERMISSION = ["permission is denied", "Check its permissions, or choose another place"];

/** The cause and remedy of the errors that users meet, by the system's code. */
const EXPLANATIONS: Record<string, string[]> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  ENOTDIR: ["a file is in the way of the folder", "Choose another folder"],
  EROFS: ["the disk is read-only", "Choose another folder"],
  ENOSPC: ["the disk is full", "Free some space, or choose another folder"],
  EDQUOT: ["the disk quota is used up", "Free some space, or choose another folder"],
  EFBIG: ["a file is larger than the system allows", "Raise the limit, or choose another folder"],
  EBUSY: ["another program has a file open", "Close it and try again"],
  ENOENT: ["there is no such place", "Check the path"],
  ENAMETOOLONG: ["the path is too long", "Use a shorter one"],
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error && "code" in error ? String(error.code) : undefined;
}

/** A file system's error as one that the user can act on. Any other error is given back as it is. */
export function explained(error: unknown, action: "read" | "write", file: string): unknown {
  const code = codeOf(error);
  if (!code) return error;
  const [cause, remedy] = EXPLANATIONS[code] ?? [
    `the system answered ${code}`,
    "Check the path and the disk",
  ];
  return new InputError({ file, cause: `cannot ${action}: ${cause}`, remedy });
}
