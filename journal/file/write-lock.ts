import { createHash, randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { createServer, type Server } from "node:net";
import { basename, dirname } from "node:path";
import { UserError } from "../../support/errors.ts";

/** Where the system keeps names that one process at a time can hold, and that end with it. */
const NAMESPACE = ({ linux: "\0", win32: "\\\\.\\pipe\\" } as Record<string, string | undefined>)[
  process.platform
];
/** Some releases of Node pad a shorter name, and some do not. */
const NAME_LENGTH = 107;

/** The BSDs and macOS have no such names, but can lock a file as they open it: `O_EXLOCK | O_NONBLOCK`. */
export const LOCKING_FLAGS = /darwin|bsd/.test(process.platform) ? 0x24 : 0;

export const beingWritten = (path: string): UserError =>
  new UserError(`cannot write ${path}: another tadb is recording into it`);

function hold(key: string): Server | undefined {
  const name = `tadb-${createHash("sha256").update(key).digest("hex")}`.padEnd(NAME_LENGTH, "-");
  const server = createServer((socket) => socket.destroy()).on("error", () => undefined);
  server.listen({ path: NAMESPACE + name, exclusive: true }).unref();
  return server.listening ? server : undefined;
}

/**
 * Claims a file's name, and gives what releases it. Node has no `flock`, and a lock file would outlive `kill -9`,
 * so the claim is a local socket name, over which nothing is ever sent. `realPath` is free of symbolic links.
 */
export function lockForWriting(path: string, realPath: string): () => void {
  if (NAMESPACE === undefined) return () => undefined;
  const { dev, ino } = statSync(dirname(realPath), { bigint: true });
  const held = hold(`${dev} ${ino} ${basename(realPath)}`);
  // Where no name at all may be held, recording goes on without a lock.
  if (held === undefined && hold(randomUUID())?.close()) throw beingWritten(path);
  return () => held?.close();
}
