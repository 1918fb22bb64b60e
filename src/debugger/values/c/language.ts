import type { Language } from "../language.ts";
import { Evaluator } from "./evaluator.ts";
import { format } from "./format.ts";
import { meaningOf } from "./names.ts";
import { Source, withUserErrors } from "./parse.ts";
import { quickTest } from "./quick.ts";
import { typeName } from "./types.ts";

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
  format,
  typeName,
};
