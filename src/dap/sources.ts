// Between the names that the compiler was given and the editor's files.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { decodeText } from "../../support/encoding.ts";
import { UserError } from "../../support/errors.ts";
import type { Program } from "../program/program.ts";
import { optional } from "./arguments.ts";
import type { Client } from "./client.ts";

type Lines = readonly string[];

const LARGEST_SOURCE = 1 << 26;

const trimmed = (text: string): string => text.replace(/[ \t\r]+$/gm, "").trimEnd();

function textAt(path: string): string | undefined {
  try {
    const entry = statSync(path);
    return entry.isFile() && entry.size <= LARGEST_SOURCE
      ? trimmed(decodeText(readFileSync(path)))
      : undefined;
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** A file on disk stands for a source only while it has the text that was compiled. Otherwise that text is served. */
export class Sources {
  folders: readonly string[] = [];
  readonly #client: Client;
  /** The files in which the editor has set breakpoints. */
  readonly #mentioned = new Set<string>();
  /** A `sourceReference` is one more than the index. */
  readonly #served: { readonly file: string; readonly text: string }[] = [];
  #described = new Map<Lines | string, DebugProtocol.Source>();

  constructor(client: Client) {
    this.#client = client;
  }

  /** Files may have been edited since they were last looked at. */
  forget(): void {
    this.#described = new Map();
  }

  /** `pc` chooses among files that were compiled under one name. */
  describe(program: Program, file: string, pc?: number): DebugProtocol.Source {
    const lines = program.lines.textOf(file, pc);
    let source = this.#described.get(lines ?? file);
    if (source === undefined) this.#described.set(lines ?? file, (source = this.#locate(file, lines)));
    return source;
  }

  textOf(reference: number): string {
    const served = this.#served[reference - 1];
    if (served === undefined) throw new UserError(`no source ${reference}`);
    return served.text;
  }

  /** What stands for an editor's source from one request to the next: its reference or its path. */
  keyOf(source: object): number | string {
    const reference = optional(source, "sourceReference", "a whole number");
    if (reference && reference <= this.#served.length) return reference;
    const path = optional(source, "path", "a string") ?? optional(source, "name", "a string");
    if (path === undefined) throw new UserError('"source" has no path');
    const key = this.#client.pathFrom(path);
    if (!this.#mentioned.has(key)) this.forget();
    this.#mentioned.add(key);
    return key;
  }

  /** The program's name for a source of the editor's, if it was built from that. */
  fileFor(program: Program, key: number | string): { file: string; isEdited: boolean } | undefined {
    const { lines } = program;
    if (typeof key === "number") {
      const { file } = this.#served[key - 1];
      return lines.files.includes(file) ? { file, isEdited: false } : undefined;
    }
    const [path, text] = [realPath(resolve(key)), textAt(key)];
    const isSame = (file: string): boolean => text === trimmed(lines.textOf(file)?.join("\n") ?? text ?? "");
    const isThere = (file: string): boolean =>
      this.folders.some((at) => realPath(resolve(at, file)) === path);
    // A namesake of a file that is safe in another place is another file.
    const isLost = (file: string): boolean => this.describe(program, file).path === undefined;
    const namesakes = lines.files.filter((file) => isThere(file) || basename(file) === basename(key));
    const file =
      namesakes.find((each) => isThere(each) && isSame(each)) ??
      namesakes.find(isSame) ??
      namesakes.find((each) => isThere(each) && isLost(each)) ??
      lines.filesNamed(key).find(isLost);
    return file === undefined ? undefined : { file, isEdited: text !== undefined && !isSame(file) };
  }

  #locate(file: string, lines: Lines | undefined): DebugProtocol.Source {
    const name = basename(file);
    const mentioned = [...this.#mentioned].map((path) => resolve(path));
    const candidates = [
      ...[...this.folders, ...mentioned.map(dirname)].map((folder) => resolve(folder, file)),
      ...[...mentioned, ...this.folders.map((folder) => resolve(folder, name))].filter(
        (at) => basename(at) === name,
      ),
    ];
    const text = lines && `${lines.join("\n")}\n`;
    const wanted = text && trimmed(text);
    const found = [...new Set(candidates)].find((path) =>
      wanted === undefined ? textAt(path) !== undefined : textAt(path) === wanted,
    );
    if (found !== undefined) {
      // Through a link, the editor would open the file a second time.
      const path = mentioned.find((other) => realPath(other) === realPath(found)) ?? found;
      return { name, path: this.#client.pathTo(path) };
    }
    if (text === undefined) return { name, presentationHint: "deemphasize" };
    const known = this.#served.findIndex((each) => each.file === file && each.text === text);
    const sourceReference = known < 0 ? this.#served.push({ file, text }) : known + 1;
    return { name, sourceReference, origin: "as it was compiled" };
  }
}
