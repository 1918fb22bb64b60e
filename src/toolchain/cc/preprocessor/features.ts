// The answers to `__has_attribute` and `__has_builtin`.

import { BUILTINS } from "../check/builtins/table.ts";

const ATTRIBUTES = new Set(
  `aligned alloc_size always_inline cold const constructor deprecated destructor fallthrough format format_arg hot
  malloc may_alias noinline nonnull noreturn nothrow packed pure returns_nonnull sentinel unused used visibility
  warn_unused_result weak alias cleanup gnu_inline mode transparent_union`.split(/\s+/),
);

const SYNTAX_BUILTINS = /^__builtin_(?:offsetof|va_arg|types_compatible_p)$/;

export const FEATURE_TESTS: ReadonlyMap<string, (name: string) => boolean> = new Map([
  ["__has_attribute", (name: string) => ATTRIBUTES.has(name.replace(/^__(.+)__$/, "$1"))],
  ["__has_builtin", (name: string) => BUILTINS.has(name) || SYNTAX_BUILTINS.test(name)],
  ["__has_c_attribute", () => false],
]);
