import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { isFile } from "../../../../support/files.ts";
import { OWN_HEADERS } from "../../own-headers.ts";
import { fromSourceText, type Position, readSource, SourceError, type SourceFile } from "../../source.ts";
import { remarkOnHeader } from "../../unsupported.ts";
import type { PreprocessOptions } from "./options.ts";
import { type PpToken, spell } from "./pp-token.ts";

export interface HeaderName {
  readonly name: string;
  readonly quoted: boolean;
}

/** What is known of one file on disk, by whichever path it was reached. */
export interface Header {
  readonly file: SourceFile;
  /** The index in the search path at which `#include_next` goes on. */
  readonly nextFolder: number;
  /** The macro whose definition makes including it again pointless. */
  guard?: string;
  once?: boolean;
  wasRead?: boolean;
}

export function parseHeaderName(tokens: readonly PpToken[], at: Position): HeaderName {
  const match = /^(?:"([^"]+)"|<([^>]+)>)/.exec(spell(tokens));
  if (match === null) throw new SourceError(tokens[0] ?? at, 'expected "FILE" or <FILE>');
  return { name: fromSourceText(match[1] ?? match[2]), quoted: match[1] !== undefined };
}

export function explainMissing({ name, quoted }: HeaderName): string {
  return `cannot find the header ${name}${quoted ? "" : remarkOnHeader(name)}`;
}

/** Finds headers, and reads each of them once. */
export class HeaderSearch {
  readonly #folders: readonly string[];
  readonly #quoteFolders: number;
  readonly #userFolders: number;
  readonly #byPath = new Map<string, Header | undefined>();
  readonly #byRealPath = new Map<string, Header>();

  constructor({ quotePaths = [], includePaths = [], systemPaths = [], latePaths = [] }: PreprocessOptions) {
    this.#folders = [...quotePaths, ...includePaths, ...systemPaths, OWN_HEADERS, ...latePaths];
    this.#quoteFolders = quotePaths.length;
    this.#userFolders = quotePaths.length + includePaths.length;
  }

  isSystem(header: Header): boolean {
    return this.#folders
      .slice(this.#userFolders)
      .some((folder) => header.file.name.startsWith(join(folder, "/")));
  }

  find({ name, quoted }: HeaderName, includer: SourceFile, firstFolder: number = 0): Header | undefined {
    if (isAbsolute(name)) return this.#open(name, 0);
    let header = quoted && firstFolder === 0 ? this.#open(join(dirname(includer.name), name), 0) : undefined;
    const start = quoted ? firstFolder : Math.max(firstFolder, this.#quoteFolders);
    for (let index = start; header === undefined && index < this.#folders.length; index++) {
      header = this.#open(join(this.#folders[index], name), index + 1);
    }
    return header;
  }

  #open(path: string, nextFolder: number): Header | undefined {
    if (!this.#byPath.has(path))
      this.#byPath.set(path, isFile(path) ? this.#read(path, nextFolder) : undefined);
    return this.#byPath.get(path);
  }

  #read(path: string, nextFolder: number): Header {
    const realPath = realpathSync(path);
    const header = this.#byRealPath.get(realPath) ?? { file: readSource(path), nextFolder };
    this.#byRealPath.set(realPath, header);
    return header;
  }
}
