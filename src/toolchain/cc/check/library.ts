/** The prototypes that well-known library functions get when they are called without a declaration. */
import { CHAR, DOUBLE, FLOAT, INT, LONG_LONG, pointerTo, qualified, SIZE_T, VOID } from "../types/types.ts";
import type { FunctionType, Type } from "../types/types.ts";

const TYPE_LETTERS: Readonly<Record<string, Type>> = {
  v: VOID,
  i: INT,
  z: SIZE_T,
  q: LONG_LONG,
  f: FLOAT,
  d: DOUBLE,
  p: pointerTo(VOID),
  P: pointerTo(qualified(VOID, { const: true })),
  s: pointerTo(CHAR),
};

const ONE_REAL =
  "acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor lgamma log log10 " +
  "log1p log2 nearbyint rint round sin sinh sqrt tan tanh tgamma trunc";
const TWO_REALS = "atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder";

function withSuffix(names: string, suffix: string): string {
  return names.replace(/\w+/g, `$&${suffix}`);
}

/** By signature: the result's letter, then the parameters'. Functions that an implicit int suits are left out. */
const FUNCTIONS: Readonly<Record<string, string>> = {
  dd: `${ONE_REAL} ${withSuffix(ONE_REAL, "l")}`,
  ddd: `${TWO_REALS} ${withSuffix(TWO_REALS, "l")}`,
  ff: withSuffix(ONE_REAL, "f"),
  fff: withSuffix(TWO_REALS, "f"),
  ddi: "ldexp scalbn",
  dddd: "fma",
  ffff: "fmaf",
  ffi: "ldexpf scalbnf",
  ddp: "frexp modf",
  dP: "atof",
  dPp: "strtod",
  id: "lround lrint",
  qd: "llround llrint",
  ii: "abs labs putchar toupper tolower",
  qq: "llabs",
  qP: "atoll",
  qPpi: "strtoll",
  vi: "exit _exit _Exit",
  v: "abort",
  vp: "free",
  pz: "malloc",
  pzz: "calloc",
  ppz: "realloc",
  ppPz: "memcpy memmove mempcpy",
  ppiz: "memset",
  pPiz: "memchr",
  iPPz: "memcmp strncmp",
  zP: "strlen",
  zPz: "strnlen",
  vpz: "bzero",
  zPP: "strspn strcspn",
  sP: "strdup getenv",
  sPz: "strndup",
  sPi: "strchr strrchr index rindex",
  sPP: "strstr strpbrk",
  spP: "strcpy strcat stpcpy strtok",
  spPz: "strncpy strncat stpncpy",
};

const SIGNATURES: ReadonlyMap<string, string> = new Map(
  Object.entries(FUNCTIONS).flatMap(([signature, names]) =>
    names.split(" ").map((name): [string, string] => [name, signature]),
  ),
);

export function libraryPrototype(name: string): FunctionType | undefined {
  const signature = SIGNATURES.get(name);
  if (signature === undefined) return undefined;
  const [result, ...parameters] = [...signature].map((letter) => TYPE_LETTERS[letter]);
  return { kind: "function", result, parameters: parameters.map((type) => ({ type })), variadic: false };
}

const INT_FUNCTIONS: ReadonlySet<string> = new Set(
  (
    "printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf scanf sscanf fscanf puts fputs putc fputc fwrite " +
    "strcmp strcasecmp strncasecmp bcmp isalnum isalpha isdigit islower isprint ispunct isspace isupper isxdigit"
  ).split(" "),
);

/** Whether this is one of the well-known functions that need no prototype. */
export function returnsInt(name: string): boolean {
  return INT_FUNCTIONS.has(name);
}
