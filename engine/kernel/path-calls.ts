import { posix } from "node:path";
import { FILE_TYPE, OPEN, STAT } from "../host/host.ts";
import { systemCall } from "./call.ts";
import { freeDescriptor, installFile } from "./descriptors.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { copyOut, copyStringIn, wordBytes } from "./user-memory.ts";

/** A guest's path, made relative to where the first job started unless it is absolute. */
export function pathAt(kernel: Kernel, address: number): string {
  const path = Buffer.from(copyStringIn(kernel, address)).toString();
  if (path === "") fail("ENOENT");
  return posix.isAbsolute(path) ? posix.normalize(path) : posix.join(kernel.job.directory, path);
}

function open(kernel: Kernel, address: number, flags: number, mode: number): number {
  const path = pathAt(kernel, address);
  if ((flags & OPEN.accessMode) === OPEN.accessMode) fail("EINVAL");
  freeDescriptor(kernel);
  kernel.ask("open", { id: kernel.machine.system.nextId, path, flags }, mode);
  return installFile(kernel, kernel.nextId(), { kind: "host", path }, flags);
}

function changeDirectory(kernel: Kernel, [address]: readonly number[]): number {
  const directory = pathAt(kernel, address);
  if ((kernel.ask("stat", directory)[STAT.mode] & FILE_TYPE.mask) !== FILE_TYPE.directory) fail("ENOTDIR");
  kernel.updateJob({ directory });
  return 0;
}

export const PATH_CALLS = [
  systemCall(5, "open", 3, (kernel, [path, flags, mode]) => open(kernel, path, flags, mode)),
  systemCall(8, "creat", 2, (kernel, [path, mode]) =>
    open(kernel, path, OPEN.writeOnly | OPEN.create | OPEN.truncate, mode),
  ),
  systemCall(10, "unlink", 1, (kernel, [path]) => kernel.ask("unlink", pathAt(kernel, path)) ?? 0),
  systemCall(12, "chdir", 1, changeDirectory),
  systemCall(
    33,
    "access",
    2,
    (kernel, [path, mode]) => kernel.ask("access", pathAt(kernel, path), mode) ?? 0,
  ),
  systemCall(38, "stat", 2, (kernel, [path, address]) => {
    copyOut(kernel, address, wordBytes(kernel.ask("stat", pathAt(kernel, path))));
    return 0;
  }),
  systemCall(
    128,
    "rename",
    2,
    (kernel, [from, to]) => kernel.ask("rename", pathAt(kernel, from), pathAt(kernel, to)) ?? 0,
  ),
  systemCall(136, "mkdir", 2, (kernel, [path, mode]) => kernel.ask("mkdir", pathAt(kernel, path), mode) ?? 0),
  systemCall(137, "rmdir", 1, (kernel, [path]) => kernel.ask("rmdir", pathAt(kernel, path)) ?? 0),
];
