// Changes to C, FORTRAN and assembly. A refusal must name its place in the source.
import { readdirSync } from "node:fs";
import { writeSoff } from "../../engine/formats/soff.ts";
import { toAssembly, toObject, type TranslateOptions } from "../../src/toolchain/driver/translate.ts";
import { decodeSource, SourceError } from "../../src/toolchain/source.ts";
import { packagePath } from "../../support/files.ts";
import type { Subject } from "./cases.ts";
import { mutateText, wordsOf } from "./texts.ts";
import { linked, type Use } from "./uses.ts";

const C_WORDS = (
  "void char long unsigned float double _Bool struct union enum typedef static extern const _Atomic sizeof " +
  "_Alignof _Thread_local register inline typeof goto return break case default + - * / % & | ^ < > ! ~ " +
  "[] [0] () {} ... ## # -> ++ ? : = , ; (void) \"s\" 'c' __VA_ARGS__ __VA_OPT__ defined"
).split(" ");
const ASSEMBLY_WORDS = wordsOf(
  "+-*/%&|^<>~#@(),:=\"' a0 s7 v0 vl psw b h w l s d ds bs bss tdata align comm",
);

const FORTRAN_WORDS = (
  "INTEGER REAL COMPLEX LOGICAL CHARACTER DIMENSION COMMON EQUIVALENCE DATA SAVE PARAMETER EXTERNAL INTRINSIC " +
  "IMPLICIT ENTRY FUNCTION SUBROUTINE CALL RETURN GOTO ASSIGN DO WHILE IF THEN ELSE END EXIT READ WRITE FORMAT " +
  "LEN MAX CMPLX ICHAR MOD + - * / ** // < > ! & = , : () (*) (1) (1:2) (1.,2.) *8 .AND. .NOT. .TRUE. 's' 2Hab Z'F'"
).split(" ");

function filesIn(extension: string, ...folders: string[]): string[] {
  return folders.flatMap((folder) =>
    readdirSync(packagePath(folder))
      .filter((name) => name.endsWith(extension))
      .sort()
      .map((name) => packagePath(folder, name)),
  );
}

/** Reading stdio.h would take most of the time. */
const withoutStdio = (text: string): string =>
  text.replace("#include <stdio.h>", "int printf(const char *, ...), puts(const char *), putchar(int);");

function translation(name: string, options: TranslateOptions = {}): Use {
  return (bytes, folder) => {
    try {
      return linked(writeSoff(toObject(decodeSource(name, bytes), options)), folder);
    } catch (error) {
      // The assembler must not be the one to find what is wrong with C or FORTRAN.
      if (error instanceof SourceError && !error.message.startsWith("assembly of")) throw error;
      throw new Error(error instanceof Error ? error.stack : String(error));
    }
  };
}

function subject(
  seed: string,
  name: string,
  words: readonly string[],
  prepare: (text: string) => string,
): Subject {
  return {
    seed,
    mutate: (bytes, dice) =>
      Buffer.from(mutateText(prepare(bytes.toString("latin1")), dice, words), "latin1"),
    uses: [translation(name)],
  };
}

const SEEDS = "scripts/mutate/seeds";

export const C_SUBJECTS: readonly Subject[] = filesIn(
  ".c",
  "test/toolchain/cc/programs",
  "examples",
  SEEDS,
  SEEDS,
).map((seed) => subject(seed, "mutant.c", C_WORDS, withoutStdio));

const FORTRAN_PROGRAMS = "test/toolchain/fc/programs";
/** With long lines, so that a change is not merely cut off. */
const FORTRAN_USES = (["native", "ieee"] as const).map((floatMode) =>
  translation("mutant.f", {
    floatMode,
    includePaths: [packagePath(FORTRAN_PROGRAMS)],
    fortran: { vectorize: floatMode === "ieee", lineLength: 9999 },
  }),
);
const withoutSequenceNumbers = (text: string): string => text.replace(/^(.{72}).+/gm, "$1");

export const FORTRAN_SUBJECTS: readonly Subject[] = filesIn(".f", FORTRAN_PROGRAMS, "examples").map(
  (seed) => ({
    ...subject(seed, "mutant.f", FORTRAN_WORDS, withoutSequenceNumbers),
    uses: FORTRAN_USES,
  }),
);

const assemblySubject = (seed: string, prepare = (text: string): string => text): Subject =>
  subject(seed, "mutant.s", ASSEMBLY_WORDS, prepare);
const compiled = (text: string): string => toAssembly(decodeSource("seed.c", Buffer.from(text, "latin1")));

export const ASSEMBLY_SUBJECTS: readonly Subject[] = [
  ...filesIn(".s", "test/fixtures/programs", "test/fixtures/gcc-output", "examples/dot-product").map((seed) =>
    assemblySubject(seed),
  ),
  // These have what the others lack: expressions, the rarer directives, and those of debug data.
  ...new Array<Subject>(12).fill(assemblySubject(packagePath(SEEDS, "directives.s"))),
  ...new Array<Subject>(8).fill(assemblySubject(packagePath(SEEDS, "macros.c"), compiled)),
];
