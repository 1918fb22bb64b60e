// What other compilers take: harmless here, or refused by name.
import { UserError } from "../../../support/errors.ts";

const REFUSED_FLAGS: readonly (readonly [RegExp, string])[] = [
  [/^-(?:shared|dynamiclib)$/, "shared libraries are"],
  [/^-(?:std=(?:c|gnu)\+\+.*|l(?:std)?c\+\+)$/, "C++ is"],
  [/^-fopen(?:mp|acc)$/, "OpenMP and OpenACC are"],
  [
    /^-f(?:unsigned-(?:char|bitfields)|no-signed-char|short-(?:enums|wchar)|pack-struct.*)$/,
    "changing the types is",
  ],
  [/^-(?:-coverage|ftest-coverage|pg)$/, "profiling is"],
  [/^-Wl,(?:.*,)?(?:--wrap|--defsym|--whole-archive|--script|-T)/, "this linker option is"],
];

/** These would change what a FORTRAN program means. */
const REFUSED_FORTRAN_FLAGS: typeof REFUSED_FLAGS = [
  [/^-ffree-form$/, "free-form source (Fortran 90) is"],
  [/^-f(?:default-(?:real|integer)-\d+|(?:real|integer)-\d+-\w+-\d+)$/, "changing the types is"],
  [/^-f(?:no-underscoring|second-underscore|f2c)$/, "changing names and calls is"],
  [/^-f(?:init-(?:local-zero|\w+=.*)|backslash|convert=little-endian|convert=swap)$/, "this option is"],
];

const HARMLESS_FLAG =
  /^-(?:[gOW].*|[fm].{2,}|-?pedantic(?:-errors)?|pipe|static(?:-.+)?|rdynamic|(?:no-)?pie|-param=.*)$/;

const REFUSED_FILES: readonly (readonly [RegExp, string])[] = [
  [/\.(?:cc|cp|cpp|cxx|c\+\+|C|CPP|ii|hpp)$/, "C++ is"],
  [/\.f(?:9[05]|0[38]|18)$/i, "Fortran 90 is"],
  [/\.mm?$/, "Objective-C is"],
  [/\.S$/, "assembly that needs the preprocessor is"],
  [/\.(?:so(?:\.\d+)*|dylib|dll)$/, "shared libraries are"],
];

function refuse(word: string, table: typeof REFUSED_FLAGS): void {
  const reason = table.find(([pattern]) => pattern.test(word))?.[1];
  if (reason !== undefined) throw new UserError(`${word}: ${reason} not supported`);
}

export function refuseForeignFlag(word: string): void {
  refuse(word, REFUSED_FLAGS);
}

export function refuseForeignFortranFlag(word: string): void {
  refuse(word, REFUSED_FORTRAN_FLAGS);
}

export function refuseForeignFile(path: string): void {
  refuse(path, REFUSED_FILES);
}

/** A flag that cannot change what a correct program does here. */
export function isHarmless(word: string): boolean {
  return HARMLESS_FLAG.test(word);
}
