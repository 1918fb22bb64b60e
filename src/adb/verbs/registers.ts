import { COMM_REGISTERS } from "../../../journal/state/registers.ts";
import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { expression } from "../expression.ts";
import { floatText } from "../formats/floats.ts";
import { paddedIntegerText, radixOf, RADIXES, SIZES } from "../formats/integers.ts";
import { takeLetter } from "../formats/parse.ts";
import { showRegisters } from "../register-display.ts";
import {
  ADDRESS_REGISTERS,
  commIndex,
  commName,
  currentView,
  PC,
  PS,
  readComm,
  readRegister,
} from "../registers.ts";
import { type Register, SCALAR_REGISTERS, threadViews, writeComm, writeRegister } from "../registers.ts";
import type { Scanner } from "../scanner.ts";
import { type Verb, verbGroup } from "../verb.ts";
import { watchComm } from "./watchpoints.ts";

/** Registers of one size that a command names. */
interface Selection {
  readonly size: "w" | "l";
  /** The size letter that a write needs, if that is not `size`. */
  readonly writeSize?: string;
  readonly heading?: string;
  readonly perLine?: number;
  readonly members: readonly Member[];
}

export interface Member {
  read(): bigint;
  write(value: bigint): void;
  entry(text: string): string;
}

type Render = (value: bigint) => string;

const FLOATS: Readonly<Record<string, { size: 4 | 8; digits: number }>> = {
  f: { size: 4, digits: 7 },
  F: { size: 8, digits: 15 },
};

const inHex =
  (size: string): Render =>
  (value) =>
    paddedIntegerText(value, SIZES[size], RADIXES.x);

function takeRendering(context: Context, scanner: Scanner, widest: string): Render {
  const { letter, radix } = scanner.atCommandEnd()
    ? { letter: widest, radix: undefined }
    : takeLetter(scanner);
  const float = FLOATS[letter];
  const size = float?.size ?? SIZES[letter] ?? Infinity;
  if (size > SIZES[widest] || !scanner.atCommandEnd()) throw new UserError("bad format");
  if (float) return (value) => floatText(context, value, float.size, float.digits).padStart(float.digits + 7);
  return (value) => paddedIntegerText(value, size, radixOf(radix, context.settings.outputRadix));
}

function show(context: Context, { heading, perLine, members }: Selection, render: Render): void {
  const entries = members.map((member) => member.entry(render(member.read())));
  if (heading) context.out.line(heading);
  context.out.rows(entries, perLine ?? (entries[0].length > 20 ? 2 : 4));
}

/** Obeys the `?format` or `=size value` that follows a register's name. */
export function showOrSet(context: Context, scanner: Scanner, selection: Selection): void {
  const { size, writeSize = size, members } = selection;
  if (!scanner.skipBlanks().accept("=")) {
    if (!scanner.accept("?")) scanner.expectCommandEnd("bad modifier");
    return show(context, selection, takeRendering(context, scanner, size));
  }
  if (members.length > 1) throw new UserError("bad register: give its number");
  if (!scanner.skipBlanks().accept(writeSize)) throw new UserError("bad format");
  const value = expression(scanner, context);
  scanner.expectCommandEnd();
  members[0].write(value);
  show(context, selection, inHex(size));
}

export function select(context: Context, registers: readonly Register[]): Selection {
  const members = registers.map((register): Member => ({
    read: () => readRegister(context, register),
    write: (value) => writeRegister(context, register, value),
    entry: (text) => `${register.label}=${text}`,
  }));
  return { size: registers[0].cells === 1 ? "w" : "l", members };
}

function bankVerb(letter: string, bank: readonly Register[], kind: string, size: string): Verb {
  return {
    name: `$${letter}`,
    usage: `$${letter}[N]?format`,
    help: `show ${kind} register N, or all; $${letter}N=${size} value sets one`,
    hasParameters: true,
    run: (context, { scanner }) => {
      const digits = scanner.match(/^\d+/)?.[0];
      const registers = digits === undefined ? bank : bank.slice(Number(digits), Number(digits) + 1);
      if (registers.length === 0) throw new UserError(`bad register: the last is $${letter}7`);
      showOrSet(context, scanner, select(context, registers));
    },
  };
}

function namedVerb(name: string, register: Register, what: string): Verb {
  return {
    name: `$${name}`,
    usage: `$${name}?format`,
    help: `show ${what}; $${name}=w value sets it`,
    hasParameters: true,
    run: (context, { scanner }) => showOrSet(context, scanner, select(context, [register])),
  };
}

function communication(context: Context, scanner: Scanner): void {
  const numeral = scanner.match(/^(0[otx])?[\da-f]+/i)?.[0];
  const indexes = numeral
    ? [commIndex(context, numeral)]
    : Array.from({ length: COMM_REGISTERS }, (_, index) => index);
  if (numeral && scanner.skipBlanks().accept(":")) return watchComm(context, scanner, indexes[0]);
  const selection: Selection = {
    size: "l",
    heading: `job ${context.session.currentJob}: communication register display`,
    members: indexes.map((index) => ({
      read: () => readComm(context, index).value,
      write: (value) => writeComm(context, index, { value }),
      entry: (text) => `${commName(index)}=${text} (${Number(readComm(context, index).locked)})`,
    })),
  };
  const lock = numeral && scanner.match(/^[lu]/)?.[0];
  if (!lock) return showOrSet(context, scanner, selection);
  scanner.expectCommandEnd("bad modifier");
  writeComm(context, indexes[0], { locked: lock === "l" });
  show(context, selection, inHex("l"));
}

function displayVerbs(suffix: "" | "w"): Verb[] {
  const isWide = suffix === "w";
  const manner = isWide ? ", an address and a scalar one to a row" : "";
  return [
    {
      name: `$r${suffix}`,
      usage: `$r${suffix}`,
      help: `show the current thread's registers${manner}`,
      run: (context) => showRegisters(context, currentView(context), isWide),
    },
    {
      name: `$R${suffix}`,
      usage: `$R${suffix}`,
      help: `show every thread's registers${manner}`,
      run: (context) => {
        for (const view of threadViews(context, context.process().thread.job))
          showRegisters(context, view, isWide);
      },
    },
  ];
}

function dot(context: Context): Selection {
  const member: Member = {
    read: () => context.dot,
    write: (value) => (context.dot = value),
    entry: (text) => `dot=${text}`,
  };
  return { size: "w", members: [member] };
}

export const REGISTER_VERBS = verbGroup("Registers", [
  ...displayVerbs(""),
  ...displayVerbs("w"),
  bankVerb("a", ADDRESS_REGISTERS, "address", "w"),
  bankVerb("s", SCALAR_REGISTERS, "scalar", "l"),
  namedVerb("sp", ADDRESS_REGISTERS[0], "the stack pointer"),
  namedVerb("ap", ADDRESS_REGISTERS[6], "the argument pointer"),
  namedVerb("fp", ADDRESS_REGISTERS[7], "the frame pointer"),
  namedVerb("FP", ADDRESS_REGISTERS[7], "the frame pointer too"),
  namedVerb("pc", PC, "the program counter"),
  namedVerb("psw", PS, "the status word"),
  {
    name: "$dot",
    usage: "$dot?format",
    help: "show dot; $dot=w value sets it",
    hasParameters: true,
    run: (context, { scanner }) => showOrSet(context, scanner, dot(context)),
  },
  {
    name: "$h",
    usage: "$h[N]?format",
    help: "show communication registers; $hN=l value sets, $hNl locks, $hNu unlocks",
    hasParameters: true,
    run: (context, { scanner }) => communication(context, scanner),
  },
]);
