/** A fault in what the user gave us. The command line prints its message alone and exits with 2. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Undefined if `work` ends in a `UserError`. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

const HOST_REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  EPERM: "operation not permitted",
  EISDIR: "is a directory",
  ENOTDIR: "not a directory",
  ENOSPC: "no space left on device",
  EDQUOT: "disk quota exceeded",
  EIO: "input/output error",
  EFBIG: "file too large",
  EROFS: "read-only file system",
  ENAMETOOLONG: "name too long",
  ELOOP: "too many levels of symbolic links",
};

/** The `ENOENT`-style code of an error from Node, if it has one. */
export function hostErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Runs a host file operation; a failure becomes `cannot VERB PATH: reason`. */
export function withFile<T>(verb: string, path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = hostErrorCode(error);
    if (code === undefined) throw error;
    throw new UserError(`cannot ${verb} ${path}: ${HOST_REASONS[code] ?? code}`);
  }
}
