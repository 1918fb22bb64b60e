import { UserError } from "../../../support/errors.ts";
import type { Scanner } from "../scanner.ts";
import { RADIXES } from "./integers.ts";
import { type Display, LETTERS } from "./letters.ts";

export interface FormatItem {
  readonly repeat: number;
  show(display: Display): void;
}

export type Format = readonly FormatItem[];

const FLOAT_SPELLINGS: Readonly<Record<string, string>> = { wf: "f", lf: "F" };

/** Takes a letter with its radix; `wf` and `lf` come back as `f` and `F`. */
export function takeLetter(scanner: Scanner): { letter: string; radix: string | undefined } {
  const typed = scanner.match(/^([bhwl]f|.)/)?.[0] ?? "";
  const letter = FLOAT_SPELLINGS[typed] ?? typed;
  if (!Object.hasOwn(LETTERS, letter)) throw new UserError("bad format");
  const radix = LETTERS[letter].takesRadix
    ? Object.keys(RADIXES).find((each) => scanner.accept(each))
    : undefined;
  return { letter, radix };
}

function takeItem(scanner: Scanner): FormatItem {
  const digits = scanner.match(/^\d+/)?.[0];
  const number = digits === undefined ? undefined : Number(digits);
  const quoted = scanner.match(/^"([^"]*)"/);
  if (quoted) return { repeat: number ?? 1, show: ({ layout }) => layout.text(quoted[1]) };
  const { letter, radix } = takeLetter(scanner);
  const { takesNumber, show } = LETTERS[letter];
  return { repeat: takesNumber ? 1 : (number ?? 1), show: (display) => show(display, { number, radix }) };
}

/** Takes the rest of the command as a format; undefined if there is none. */
export function parseFormat(scanner: Scanner): Format | undefined {
  const items: FormatItem[] = [];
  while (!scanner.atCommandEnd()) items.push(takeItem(scanner));
  return items.length > 0 ? items : undefined;
}
