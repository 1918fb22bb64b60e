import type { Warning } from "../../source.ts";

/** `-DNAME=VALUE` and `-UNAME`. A name may carry a parameter list. */
export type MacroOption =
  | { readonly kind: "define"; readonly name: string; readonly value: string }
  | { readonly kind: "undefine"; readonly name: string };

export interface PreprocessOptions {
  /** Chooses between `__IEEE_FLOAT__` (the default) and `__NATIVE_FLOAT__`. */
  readonly floatMode?: "ieee" | "native";
  /** Searched in order, before our own headers. */
  readonly includePaths?: readonly string[];
  /** Applied in order, after the predefined macros. */
  readonly macros?: readonly MacroOption[];
  readonly trigraphs?: boolean;
  /** Passes on each pragma that is not the preprocessor's own as one "other" token, `#pragma ...`. */
  readonly keepPragmas?: boolean;
  /** For `__DATE__` and `__TIME__`. */
  readonly now?: Date;
  readonly warn?: (warning: Warning) => void;
  /** Told the path of each file that is included. */
  readonly onInclude?: (path: string) => void;
}
