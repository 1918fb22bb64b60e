import type { Context } from "../context.ts";
import type { Names } from "../names.ts";
import { floatText } from "./floats.ts";
import { integerText, radixOf, SIZES } from "./integers.ts";
import type { Layout } from "./layout.ts";
import type { Source } from "./sources.ts";

/** A display under way. */
export interface Display {
  readonly context: Context;
  readonly names: Names;
  readonly source: Source;
  readonly layout: Layout;
  /** The last value taken, which becomes variable 0. */
  value?: bigint;
}

export interface Modifiers {
  readonly number: number | undefined;
  readonly radix: string | undefined;
}

export interface Letter {
  readonly help: string;
  readonly takesRadix?: boolean;
  /** The number before it is its argument, not a repeat count. */
  readonly takesNumber?: boolean;
  show(display: Display, modifiers: Modifiers): void;
}

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WIDEST_TAB = 256;

const columnWidth = (size: number): number => Math.max(8, 4 * size);

function take(display: Display, size: number): bigint {
  return (display.value = display.source.integer(size));
}

function takeCharacter(display: Display): Uint8Array {
  const character = display.source.character();
  display.value = BigInt(character);
  return Uint8Array.of(character);
}

function integer(size: number, help: string): Letter {
  return {
    help,
    takesRadix: true,
    show(display, { radix }) {
      const text = integerText(
        take(display, size),
        size,
        radixOf(radix, display.context.settings.outputRadix),
      );
      display.layout.field(text, columnWidth(size));
    },
  };
}

function float(size: 4 | 8, digits: number, help: string): Letter {
  return {
    help,
    show: (display) =>
      display.layout.field(floatText(display.context, take(display, size), size, digits), columnWidth(size)),
  };
}

/** Seven bits of each byte, with controls as `^X`. */
function escaped(bytes: Uint8Array): Uint8Array {
  const text = Array.from(bytes, (byte) => {
    const code = byte & 0x7f;
    return code < 0x20 || code === 0x7f ? `^${String.fromCharCode(code ^ 0x40)}` : String.fromCharCode(code);
  });
  return Buffer.from(text.join(""));
}

function dateText(seconds: bigint): string {
  const date = new Date(Number(seconds) * 1000);
  return `${date.getFullYear()} ${MONTHS[date.getMonth()]} ${date.getDate()} ${date.toTimeString().slice(0, 8)}`;
}

const pointer: Letter = {
  help: "a word as a symbolic address",
  show: (display) => display.layout.field(display.names.address(Number(take(display, 4))), 16),
};

export const LETTERS: Readonly<Record<string, Letter>> = {
  b: integer(SIZES.b, "a byte"),
  h: integer(SIZES.h, "a halfword"),
  w: integer(SIZES.w, "a word"),
  l: integer(SIZES.l, "a longword"),
  f: float(4, 9, "a 32-bit float; also wf"),
  F: float(8, 15, "a 64-bit float; also lf"),
  c: { help: "a character", show: (display) => display.layout.characters(takeCharacter(display)) },
  C: {
    help: "a character, controls as ^X",
    show: (display) => display.layout.characters(escaped(takeCharacter(display))),
  },
  s: { help: "a string", show: ({ layout, source }) => layout.characters(source.string()) },
  S: {
    help: "a string, controls as ^X",
    show: ({ layout, source }) => layout.characters(escaped(source.string())),
  },
  Y: {
    help: "a word as a local date and time",
    show: (display) => display.layout.field(dateText(take(display, 4)), 24),
  },
  i: {
    help: "an instruction",
    show: ({ layout, source, names }) => layout.wholeLine(source.instruction(names)),
  },
  a: {
    help: "the address reached",
    show: ({ layout, source, names }) => layout.label(`${names.address(source.position)}:`),
  },
  p: pointer,
  P: pointer,
  t: {
    help: "the next tab stop; a number before it sets their distance",
    takesNumber: true,
    show: ({ layout }, { number }) => layout.tab(Math.min(number || 8, WIDEST_TAB)),
  },
  r: { help: "a blank", show: ({ layout }) => layout.text(" ") },
  n: { help: "a new line", show: ({ layout }) => layout.newLine() },
  "+": { help: "skip a byte", show: ({ source }) => source.move(1) },
  "-": { help: "go back a byte", show: ({ source }) => source.move(-1) },
  "^": {
    help: "skip as far as the last display went",
    show: ({ source, context }) => source.move(context.increment),
  },
};
