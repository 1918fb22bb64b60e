import { UserError } from "../../../../support/errors.ts";
import type { Language } from "../language.ts";
import { assign } from "./assignment.ts";
import { Evaluator } from "./evaluator.ts";
import { format } from "./format.ts";
import { parse } from "./parse.ts";
import { quickTest } from "./quick.ts";
import { typeName } from "./types.ts";

export const FORTRAN: Language = {
  parse(text) {
    const { target, value } = parse(text);
    if (!target)
      return {
        quickTest: (view) => quickTest(value, view),
        evaluate: (view) => new Evaluator(view).evaluate(value),
      };
    return {
      evaluate(view, writer) {
        if (!writer) throw new UserError("cannot assign here; .eq. compares");
        if (!view.scope) throw new UserError("no process");
        const evaluator = new Evaluator(view);
        return assign(writer, evaluator.evaluate(target), evaluator.evaluate(value));
      },
    };
  },
  assigned: (text) => /^([^="']*?[^="'/<>\s])\s*=(?!=)/.exec(text)?.[1],
  format,
  typeName,
  assign,
  childExpression(parent, kind, name) {
    if (kind === "members") return `${parent}%${name}`;
    // A section can be subscripted in its turn, so `a(2,:)(3)` will do. C's arrays name their elements `[3]`.
    return parent + (kind === "pointee" ? "(0)" : name.replace(/^\[(.*)\]$/, "($1)"));
  },
};
