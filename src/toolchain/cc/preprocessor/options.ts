import type { SourceFile, Warning } from "../../source.ts";

/** `-DNAME=VALUE` and `-UNAME`. A name may carry a parameter list. */
export type MacroOption =
  | { readonly kind: "define"; readonly name: string; readonly value: string }
  | { readonly kind: "undefine"; readonly name: string };

/** What `-std=` chooses. */
export interface Standard {
  /** The value of `__STDC_VERSION__`, which C89 lacks. */
  readonly version: number | undefined;
  readonly strict: boolean;
}

/** gnu17 */
export const DEFAULT_STANDARD: Standard = { version: 201710, strict: false };

export interface PreprocessOptions {
  /** Chooses between `__IEEE_FLOAT__` (the default) and `__NATIVE_FLOAT__`. */
  readonly floatMode?: "ieee" | "native";
  readonly standard?: Standard;
  /** Searched first, and only for `"name"`. */
  readonly quotePaths?: readonly string[];
  /** Searched next. */
  readonly includePaths?: readonly string[];
  /** Searched next, just before our own headers. From here on, headers count as the system's. */
  readonly systemPaths?: readonly string[];
  /** Searched after our own headers. */
  readonly latePaths?: readonly string[];
  /** Included before the first line. */
  readonly forcedIncludes?: readonly string[];
  /** Applied in order, after the predefined macros. */
  readonly macros?: readonly MacroOption[];
  readonly trigraphs?: boolean;
  /** Passes on each pragma that is not the preprocessor's own as one "other" token, `#pragma ...`. */
  readonly keepPragmas?: boolean;
  /** For `__DATE__` and `__TIME__`. */
  readonly now?: Date;
  readonly warn?: (warning: Warning) => void;
  /** Told each file that is included. */
  readonly onInclude?: (file: SourceFile, system: boolean) => void;
}
