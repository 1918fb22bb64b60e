import { parse, resolve } from "node:path";
import { UserError } from "./errors.ts";
import { languageOf } from "./languages.ts";

/** Unless another is `asked` for, `sum.c` and `bin/sum` both give `sum.tadb`, and `a.out` gives `a.out.tadb`. */
export function recordingName(program: string, asked: string | undefined): string {
  const { name, base, ext } = parse(program);
  const path = asked ?? `${languageOf(program) === undefined || ext === ".i" ? base : name}.tadb`;
  if (resolve(path) === resolve(program))
    throw new UserError(`recording to ${path} would overwrite the program`);
  return path;
}
