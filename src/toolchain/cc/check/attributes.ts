/** What the attributes of declarations and types mean. */
import { SourceError } from "../../source.ts";
import type { Attribute } from "../syntax/tree.ts";
import * as types from "../types/types.ts";
import type { Type } from "../types/types.ts";
import type { Context } from "./context.ts";
import type { Declared } from "./declarations.ts";
import { checkInteger } from "./expressions.ts";
import type { Variable } from "./tree.ts";

/** What a bare `aligned` means, as with gcc on x86-64. */
const DEFAULT_ALIGNMENT = 16;
const LARGEST_ALIGNMENT = 4096;
const LAST_PRIORITY = 65535;

const MODES: readonly (readonly [names: RegExp, signed: Type, unsigned: Type])[] = [
  [/^(__)?(QI|byte)(__)?$/, types.SIGNED_CHAR, types.UNSIGNED_CHAR],
  [/^(__)?HI(__)?$/, types.SHORT, types.UNSIGNED_SHORT],
  [/^(__)?(SI|word|pointer)(__)?$/, types.INT, types.UNSIGNED],
  [/^(__)?DI(__)?$/, types.LONG_LONG, types.UNSIGNED_LONG_LONG],
  [/^(__)?SF(__)?$/, types.FLOAT, types.FLOAT],
  [/^(__)?DF(__)?$/, types.DOUBLE, types.DOUBLE],
];

export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

export function hasAttribute(attributes: readonly Attribute[], name: string): boolean {
  return findAttribute(attributes, name) !== undefined;
}

/** The strictest alignment that is asked for, if any is. */
export function requestedAlignment(context: Context, attributes: readonly Attribute[]): number | undefined {
  let strictest = 0;
  for (const { name, argument, position } of attributes) {
    if (name !== "aligned") continue;
    const alignment = argument ? Number(checkInteger(context, argument, "the alignment")) : DEFAULT_ALIGNMENT;
    if (alignment < 0 || alignment > LARGEST_ALIGNMENT || (alignment & (alignment - 1)) !== 0) {
      throw new SourceError(position, `an alignment must be a power of two, up to ${LARGEST_ALIGNMENT}`);
    }
    strictest = Math.max(strictest, alignment);
  }
  return strictest || undefined;
}

export function withMode(type: Type, attributes: readonly Attribute[]): Type {
  const mode = findAttribute(attributes, "mode");
  if (!mode || !types.isArithmetic(type)) return type;
  const name = mode.argument?.kind === "name" ? mode.argument.name : "";
  const row = MODES.find(([names]) => names.test(name));
  if (!row) throw new SourceError(mode.position, `the mode '${name}' is not supported`);
  return types.qualified(row[types.isSigned(type) ? 1 : 2], type);
}

/** Attributes add up over the declarations of a name. */
export function applyAttributes(
  context: Context,
  variable: Variable,
  { attributes, assemblyName }: Declared,
): void {
  const alignment = requestedAlignment(context, attributes);
  if (alignment) variable.alignment = Math.max(alignment, variable.alignment ?? 1);
  if (variable.linkage === "none") return;
  variable.assemblyName ??= assemblyName;
  for (const { name, argument, position } of attributes) {
    if (name === "weak") variable.weak = true;
    else if (name === "used") variable.used = true;
    else if (name === "alias") {
      if (argument?.kind !== "string") throw new SourceError(position, "'alias' needs a name in quotes");
      context.aliases.set(variable, argument.tokens.map(({ text }) => text.slice(1, -1)).join(""));
    } else if ((name === "constructor" || name === "destructor") && variable.type.kind === "function") {
      const priority = argument ? Number(checkInteger(context, argument, "the priority")) : LAST_PRIORITY;
      if (priority < 0 || priority > LAST_PRIORITY)
        throw new SourceError(position, `a priority must be from 0 to ${LAST_PRIORITY}`);
      variable[name === "constructor" ? "startPriority" : "exitPriority"] = priority;
    }
  }
}
