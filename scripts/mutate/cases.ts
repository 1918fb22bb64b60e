// A case is a format and a number, and is the same every time.
import { readFileSync } from "node:fs";
import { UserError } from "../../support/errors.ts";
import { packagePath } from "../../support/files.ts";
import { printable } from "../../support/text.ts";
import { Dice, mutateBytes } from "./mutations.ts";
import { mutateArchive, mutateSoff } from "./programs.ts";
import { mutateRecording } from "./recordings.ts";
import { ADB_SUBJECTS } from "./commands.ts";
import { ASSEMBLY_SUBJECTS, C_SUBJECTS, FORTRAN_SUBJECTS } from "./sources.ts";
import { ARCHIVE_USES, coreUses, RECORDING_USES, SOFF_USES, type Use } from "./uses.ts";

const fixturePath = (name: string): string => packagePath("test/fixtures/formats", name);
export const fixture = (name: string): Buffer => readFileSync(fixturePath(name));

export interface Subject {
  /** The path of the file to change. */
  readonly seed: string;
  readonly mutate: (bytes: Buffer, dice: Dice) => Uint8Array;
  readonly uses: readonly Use[];
}

const subjects = (seeds: string[], mutate: Subject["mutate"], uses: readonly Use[]): Subject[] =>
  seeds.map((seed) => ({ seed: fixturePath(seed), mutate, uses }));

export const FORMATS: Readonly<Record<string, readonly Subject[]>> = {
  journal: subjects(["recording-1.tadb", "recording-2.tadb"], mutateRecording, RECORDING_USES),
  soff: subjects(["debug-1/tally", "debug-1/tally.o", "v1/sample", "v1/sample.o"], mutateSoff, SOFF_USES),
  archive: subjects(["v1/sample.a"], mutateArchive, ARCHIVE_USES),
  core: [
    ...subjects(["dumps-1/pair.core"], mutateSoff, coreUses(fixture("debug-1/tally"), false)),
    ...subjects(["dumps-1/pair.mem"], mutateBytes, coreUses(fixture("dumps-1/pair.vmunix"), true)),
  ],
  c: C_SUBJECTS,
  fortran: FORTRAN_SUBJECTS,
  assembly: ASSEMBLY_SUBJECTS,
  adb: ADB_SUBJECTS,
};

export interface Outcome {
  readonly isRefused: boolean;
  /** What tadb did wrong. */
  readonly fault?: string;
}

/** Puts the mutant to the uses of its format, from a seeded one on, until one refuses it or `most` are done. */
export async function runCase(
  format: string,
  number: number,
  folder: string,
  most: number = Infinity,
): Promise<Outcome> {
  const dice = new Dice(`${format} ${number}`);
  const { seed, mutate, uses } = dice.pick(FORMATS[format]);
  const bytes = mutate(readFileSync(seed), dice);
  const first = dice.below(uses.length);
  for (let n = 0; n < Math.min(most, uses.length); n++) {
    try {
      const shown = (await uses[(first + n) % uses.length](bytes, folder)) ?? "";
      const fault =
        shown === printable(shown) ? /internal error.*(\n.*){0,3}/.exec(shown)?.[0] : "control characters";
      if (fault !== undefined) return { isRefused: false, fault };
    } catch (error) {
      if (error instanceof UserError) return { isRefused: true };
      return { isRefused: false, fault: error instanceof Error ? error.stack : String(error) };
    }
  }
  return { isRefused: false };
}
