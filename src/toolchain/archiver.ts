// What `ar` does to a list of members. Files are the command line's business.
import type { ArchiveMember } from "../../engine/formats/archive.ts";
import { UserError } from "../../support/errors.ts";

const OPERATIONS = "rqdtxp";
/** `u`, `o`, `D` and `U` concern dates, which our archives do not keep. */
const MODIFIERS = "scvuoDU";

export type Operation = "r" | "q" | "d" | "t" | "x" | "p" | "s";

export interface ArchiveKey {
  readonly operation: Operation;
  readonly verbose: boolean;
  /** Make a missing archive without saying so. */
  readonly create: boolean;
}

export interface ArchiveEdit {
  readonly members: readonly ArchiveMember[];
  /** What `v` prints, such as `a - x.o`. */
  readonly changes: readonly string[];
}

/** Reads a key such as `rcs` or `-tv`. */
export function parseKey(key: string): ArchiveKey {
  const letters = [...new Set(key.replace(/^-/, ""))];
  const unknown = letters.find((letter) => !(OPERATIONS + MODIFIERS).includes(letter));
  if (unknown !== undefined) throw new UserError(`ar: unknown letter '${unknown}' in the key ${key}`);
  const operations = letters.filter((letter) => OPERATIONS.includes(letter));
  if (operations.length === 0 && letters.includes("s")) operations.push("s");
  if (operations.length !== 1) throw new UserError(`ar: the key ${key} needs exactly one of r q d t x p s`);
  return {
    operation: operations[0] as Operation,
    verbose: letters.includes("v"),
    create: letters.includes("c"),
  };
}

/** Each file takes the place of an old member of its name, once; the rest go at the end. */
export function replaceMembers(old: readonly ArchiveMember[], files: readonly ArchiveMember[]): ArchiveEdit {
  const members = [...old];
  const changes = files.map((file) => {
    const place = old.findIndex((member, at) => member.name === file.name && members[at] === member);
    members[place < 0 ? members.length : place] = file;
    return `${place < 0 ? "a" : "r"} - ${file.name}`;
  });
  return { members, changes };
}

export function appendMembers(old: readonly ArchiveMember[], files: readonly ArchiveMember[]): ArchiveEdit {
  return { members: [...old, ...files], changes: files.map(({ name }) => `a - ${name}`) };
}

/** One member for each name; a name that is repeated takes the next member so called. */
export function namedMembers(
  members: readonly ArchiveMember[],
  names: readonly string[],
  archive: string,
): ArchiveMember[] {
  const taken = new Set<ArchiveMember>();
  for (const name of names) {
    const member = members.find((candidate) => candidate.name === name && !taken.has(candidate));
    if (member === undefined) throw new UserError(`${archive}: no member ${name}`);
    taken.add(member);
  }
  return [...taken];
}

export function deleteMembers(old: readonly ArchiveMember[], doomed: readonly ArchiveMember[]): ArchiveEdit {
  return {
    members: old.filter((member) => !doomed.includes(member)),
    changes: doomed.map(({ name }) => `d - ${name}`),
  };
}

/** An archive may come from anyone, so a member is never written outside the working directory. */
export function checkExtractable({ name }: ArchiveMember, archive: string): void {
  if (/^\.{0,2}$|[/\\\0]/.test(name))
    throw new UserError(`${archive}: the member '${name}' does not have a plain file name`);
}
