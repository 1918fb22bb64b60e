import { join } from "node:path";
import { packagePath } from "../../support/files.ts";

/** The folder of libc's headers. */
export const OWN_HEADERS: string = join(packagePath("sysroot/include"), "/");

export function isOwnHeader(path: string): boolean {
  return path.startsWith(OWN_HEADERS);
}
