import type { Language } from "../language.ts";
import { assign } from "./assignment.ts";
import { Evaluator } from "./evaluator.ts";
import { format } from "./format.ts";
import { meaningOf } from "./names.ts";
import { Source, withUserErrors } from "./parse.ts";
import { quickTest } from "./quick.ts";
import { typeName } from "./types.ts";

const ASSIGNED = /^([^=,"']*?[^=,"'!<>\s])\s*(?:<<|>>)?=(?!=)[^,]*$/;

const isPostfix = (text: string): boolean => /^[\w$]+(?:\.\w+|->\w+|\[\w+\])*$/.test(text);
const operand = (text: string): string => (isPostfix(text) ? text : `(${text})`);

export const C: Language = {
  parse(text) {
    const source = withUserErrors(() => new Source(text));
    return {
      quickTest: (view) =>
        quickTest(
          source.tree((name) => meaningOf(view, name)?.kind === "typedef"),
          view,
        ),
      evaluate: (view, writer) =>
        withUserErrors(() => {
          const tree = source.tree((name) => meaningOf(view, name)?.kind === "typedef");
          return new Evaluator(view, writer).evaluate(tree);
        }),
    };
  },
  assigned: (text) => ASSIGNED.exec(text)?.[1].replace(/(?<!\s)\s*[-+*/%&|^]$/, ""),
  format,
  typeName,
  assign,
  childExpression(parent, kind, name) {
    if (kind === "pointee") return `*${operand(parent)}`;
    if (kind === "elements") return operand(parent) + name;
    const pointer = parent.slice(1);
    return parent[0] === "*" && isPostfix(pointer) ? `${pointer}->${name}` : `${operand(parent)}.${name}`;
  },
};
