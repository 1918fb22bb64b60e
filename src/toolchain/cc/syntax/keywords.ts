function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

export const STORAGE_CLASSES = words("typedef extern static auto register");
export const QUALIFIERS = words("const volatile restrict _Atomic");
export const BASIC_TYPE_WORDS = words(
  "void char short int long float double signed unsigned _Bool _Float32 _Float64 _Float32x __builtin_va_list __auto_type",
);

/** Words of newer or GNU C that we know only to refuse them by name. */
export const UNSUPPORTED = words(
  "_Complex _Imaginary __complex__ __real__ __imag__ __int128 __int128_t __uint128_t __float128 _Float128",
);

/** What can begin a declaration, besides the name of a typedef. */
export const SPECIFIER_WORDS: ReadonlySet<string> = new Set([
  ...STORAGE_CLASSES,
  ...QUALIFIERS,
  ...BASIC_TYPE_WORDS,
  ...words("struct union enum inline _Noreturn _Thread_local __typeof__ __attribute__ _Alignas"),
]);

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...SPECIFIER_WORDS,
  ...UNSUPPORTED,
  ...words(
    "break case continue default do else for goto if return sizeof switch while _Alignof _Static_assert _Generic __asm__ __label__",
  ),
]);

/** GNU's other spellings. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ...["const", "volatile", "restrict", "signed", "inline"].flatMap((word): [string, string][] => [
    [`__${word}`, word],
    [`__${word}__`, word],
  ]),
  ["typeof", "__typeof__"],
  ["__typeof", "__typeof__"],
  ["__attribute", "__attribute__"],
  ["__alignof", "_Alignof"],
  ["__alignof__", "_Alignof"],
  ["__thread", "_Thread_local"],
  ["asm", "__asm__"],
  ["__asm", "__asm__"],
]);
