import { posix } from "node:path";
import { FILE_TYPE, type FileHandle, OPEN, type Questions, STAT } from "../host/host.ts";
import { ERRNO } from "../kernel/errno.ts";
import type { Exchange } from "./dialogue.ts";

/** What a run's answers tell of a path as it was before the run. */
export interface Original {
  /** Undefined if there is no telling. */
  exists?: boolean;
  type?: number;
  /** The words of its `struct stat`. */
  status?: readonly number[];
  size?: number;
  target?: string;
  /** What was read of it, oldest first. */
  readonly pieces: { readonly offset: number; readonly bytes: Uint8Array }[];
}

/** A file, or the lack of one, followed through the run under whatever names it gets. */
interface Node {
  /** Where it was at first; undefined if the run made it. */
  readonly path: string | undefined;
  readonly original: Original;
  readonly children: Map<string, Node>;
  isWritten?: boolean;
}

const nodeAt = (path?: string, original: Original = { pieces: [] }): Node => ({
  path,
  original,
  children: new Map(),
});

/** Works out from one run's exchanges what its files were before it. The first word on each fact stands. */
class Detective {
  readonly #originals: Map<string, Original>;
  readonly #base: string;
  readonly #root: Node = nodeAt("/");
  readonly #open = new Map<number, Node>();

  constructor(originals: Map<string, Original>, base: string) {
    this.#originals = originals;
    this.#base = base;
  }

  findOpen(path: string): void {
    this.#existing(path);
  }

  hear(exchange: Exchange): void {
    const { reply } = exchange;
    if ("value" in reply) return this.#learn(exchange, reply.value);
    const [subject] = exchange.args;
    const path = typeof subject === "object" ? subject.path : subject;
    const isAboutOne = !["rename", "link", "symlink"].includes(exchange.question);
    if (typeof path !== "string" || !isAboutOne) return;
    if (reply.errno === ERRNO.ENOENT) this.#node(path).original.exists ??= false;
    else if (reply.errno === ERRNO.EEXIST) this.#existing(path);
  }

  #learn({ question, args }: Exchange, value: unknown): void {
    switch (question) {
      case "open":
        return this.#opened(args[0]);
      case "close":
        return void this.#open.delete(args[0].id);
      case "read":
        return this.#read(this.#behind(args[0]), args[1], args[2], value as Uint8Array);
      case "write": {
        const node = this.#behind(args[0]);
        if (!node.isWritten && (args[0].flags & OPEN.append) !== 0)
          this.#sized(node, (value as number) - args[2].length);
        return void (node.isWritten = true);
      }
      case "truncate":
        return void (this.#behind(args[0]).isWritten = true);
      case "fstat":
        return this.#described(this.#behind(args[0]), value as number[]);
      case "stat":
      case "lstat":
        return this.#described(this.#existing(args[0]), value as number[]);
      case "list":
        return this.#listed(args[0], value as ReturnType<Questions["list"]>);
      case "readlink":
        return void (this.#existing(args[0], FILE_TYPE.link).original.target ??= value as string);
      case "access":
      case "chmod":
      case "setTimes":
      case "realpath":
        return void this.#existing(args[0]);
      case "unlink":
      case "rmdir":
        this.#existing(args[0], question === "rmdir" ? FILE_TYPE.directory : undefined);
        return this.#put(args[0], nodeAt());
      case "mkdir":
        return this.#put(args[0], nodeAt());
      case "symlink":
        return this.#put(args[1], nodeAt());
      case "link":
        return this.#put(args[1], this.#existing(args[0]));
      case "rename": {
        const node = this.#existing(args[0]);
        this.#put(args[0], nodeAt());
        return this.#put(args[1], node);
      }
      default:
    }
  }

  #opened({ id, path, flags }: FileHandle): void {
    const creates = (flags & OPEN.create) !== 0;
    const node = creates ? this.#node(path) : this.#existing(path);
    this.#existing(posix.dirname(path), FILE_TYPE.directory);
    // What a run replaced unread is lost, and counts as never there.
    if (creates && (flags & (OPEN.truncate | OPEN.exclusive)) !== 0) node.original.exists ??= false;
    if (node.original.exists === false || (flags & OPEN.truncate) !== 0) this.#forget(node);
    this.#open.set(id, node);
  }

  /** Its contents from here on say nothing of the first ones. */
  #forget(node: Node): void {
    const emptied = nodeAt();
    node.isWritten = true;
    Object.assign(node, { original: emptied.original });
  }

  #read(node: Node, offset: number, length: number, bytes: Uint8Array): void {
    if (bytes.length > 0) node.original.pieces.push({ offset, bytes });
    if (bytes.length < length && !node.isWritten) this.#sized(node, offset + bytes.length);
  }

  #sized({ original }: Node, size: number): void {
    original.size ??= size;
    original.exists ??= size > 0;
  }

  #described(node: Node, words: readonly number[]): void {
    node.original.type ??= words[STAT.mode] & FILE_TYPE.mask;
    if (node.isWritten) return;
    node.original.status ??= words;
    this.#sized(node, words[STAT.size]);
  }

  #listed(path: string, entries: ReturnType<Questions["list"]>): void {
    this.#existing(path, FILE_TYPE.directory);
    for (const [name, mode] of entries)
      if (name !== "." && name !== "..") this.#existing(posix.join(path, name), mode & FILE_TYPE.mask);
  }

  /** A file that was open before a recording's start has no `open`. */
  #behind({ id, path }: FileHandle): Node {
    return this.#open.get(id) ?? this.#existing(path);
  }

  #put(path: string, node: Node): void {
    this.#node(path).original.exists ??= false;
    const whole = posix.resolve(this.#base, path);
    this.#existing(posix.dirname(whole), FILE_TYPE.directory).children.set(posix.basename(whole), node);
  }

  #existing(path: string, type?: number): Node {
    const node = this.#node(path);
    node.original.exists ??= true;
    node.original.type ??= type;
    return node;
  }

  #node(path: string): Node {
    let node = this.#root;
    for (const name of posix.resolve(this.#base, path).split("/").filter(Boolean)) {
      if (!node.children.has(name)) node.children.set(name, this.#firstSight(node, name));
      node = node.children.get(name)!;
    }
    return node;
  }

  #firstSight(folder: Node, name: string): Node {
    if (folder.path === undefined) return nodeAt();
    const path = posix.join(folder.path, name);
    if (!this.#originals.has(path)) this.#originals.set(path, { pieces: [] });
    return nodeAt(path, this.#originals.get(path));
  }
}

/**
 * By absolute path, each after its folder. The runs all started from the same files, in the folder `base`, and
 * with those of `open` open, as a window may.
 */
export function originalsOf(
  runs: readonly (readonly Exchange[])[],
  base: string,
  open: readonly string[],
): Map<string, Original> {
  const originals = new Map<string, Original>();
  for (const exchanges of runs) {
    const detective = new Detective(originals, base);
    for (const path of open) detective.findOpen(path);
    for (const exchange of exchanges) detective.hear(exchange);
  }
  return originals;
}
