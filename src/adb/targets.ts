import { VECTOR_ELEMENTS, VECTOR_REGISTERS } from "../../journal/state/vectors.ts";
import { fromBigEndian } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import type { Place } from "../analysis/writes/place.ts";
import {
  type BitField,
  evaluate,
  formatValue,
  placeOf,
  scopeOf,
  type Value,
} from "../debugger/values/index.ts";
import { programOf } from "../program/program.ts";
import { plain, type Type } from "../program/types.ts";
import type { Context } from "./context.ts";
import { expression, parseNumber, toAddress } from "./expression.ts";
import { integerText, radixOf } from "./formats/integers.ts";
import { commIndex, findRegister } from "./registers.ts";
import { Scanner } from "./scanner.ts";

/** What a question about the past is about. A bit-field is the bytes that hold its bits. */
export type Target = Place & {
  /** As it was typed, or for a register as adb shows it. */
  readonly name: string;
  readonly type?: Type;
  readonly bits?: BitField;
  /** The C expression's value, which knows how its kind is shown. */
  readonly value?: Value;
};

const WORD = 4;
const LONGEST_NUMBER = 8;
const LONGEST_DUMP = 32;

function registerTarget(context: Context, text: string): Target | undefined {
  const register = findRegister(text);
  if (register)
    return { kind: "register", name: register.label, cell: register.cell, size: WORD * register.cells };
  const comm = /^h(?:(\d\w*)|\[(\d+)\])$/.exec(text);
  if (comm) return { kind: "comm", name: `$${text}`, index: commIndex(context, comm[1] ?? `0t${comm[2]}`) };
  const [, number, typed, decimal] = /^v(\d+)(?::(\d\w*)|\[(\d+)\])?$/.exec(text) ?? [];
  if (number === undefined) return undefined;
  if (Number(number) >= VECTOR_REGISTERS) throw new UserError("bad register: the last is $v7");
  if ((typed ?? decimal) === undefined) throw new UserError(`name one element, such as $v${number}[0]`);
  const element = Number(decimal ?? parseNumber(typed, context.inputRadix));
  if (element < 0 || element >= VECTOR_ELEMENTS) throw new UserError("bad element: the last is 0t127");
  return { kind: "element", name: `v${number}[${element}]`, register: Number(number), element };
}

function valueOf({ session }: Context, text: string): Value {
  const { executable, currentThread } = session;
  return evaluate(
    text,
    currentThread || !executable ? scopeOf(session) : programOf(executable.bytes, executable.name),
  );
}

function lvalueTarget(context: Context, name: string): Target {
  const value = valueOf(context, name);
  const { type, home } = value;
  const place = placeOf(value);
  if (home.kind === "held" && home.register) return { ...registerTarget(context, home.register)!, name };
  // `&x` and `p + 1` are addresses, and stand for what is there.
  if (!place && plain(type).kind === "pointer") return { ...lvalueTarget(context, `*(${name})`), name };
  if (!place || plain(type).kind === "function")
    throw new UserError(`${name} is not a variable or a part of one`);
  if (place.size === 0) throw new UserError(`the size of ${name} is not known; give an address and ,bytes`);
  const { address, size, bits } = place;
  if (!bits) return { kind: "memory", name, address, size, type, value };
  const [low, high] = [bits.shift >> 3, (bits.shift + bits.width + 7) >> 3];
  const narrowed = { size: high - low, shift: bits.shift - 8 * low, width: bits.width };
  return {
    kind: "memory",
    name,
    address: address + size - high,
    size: high - low,
    type,
    bits: narrowed,
    value,
  };
}

function orError(find: () => Target): Target | UserError {
  try {
    return find();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

function addressTarget(context: Context, name: string): Target {
  const scanner = new Scanner(name);
  const address = toAddress(expression(scanner, context));
  const size = scanner.skipBlanks().accept(",") ? Number(expression(scanner, context)) : undefined;
  scanner.expectCommandEnd(`bad address: ${name}`);
  if (size !== undefined && size < 1) throw new UserError("bad range: it is empty");
  if (address + (size ?? WORD) > 2 ** 32) throw new UserError("bad range: it runs past the end of memory");
  const variable =
    size === undefined && /^_\w+$/.test(name) ? orError(() => lvalueTarget(context, name.slice(1))) : {};
  if ("address" in variable && variable.address === address) return { ...(variable as Target), name };
  return { kind: "memory", name, address, size: size ?? WORD };
}

/** A C lvalue in the selected frame; else a register; else an adb address, with `,bytes` or four of them. */
export function targetOf(context: Context, text: string): Target {
  if (text === "") throw new UserError("name a variable, an address or a register");
  const marked = /^[$<]/.test(text) ? registerTarget(context, text.slice(1)) : undefined;
  if (marked) return marked;
  if (/^\$\w*$/.test(text)) throw new UserError(`no register ${text}`);
  if (/^[\d.<]|,[^)\]]*$/.test(text)) return addressTarget(context, text);
  const lvalue = orError(() => lvalueTarget(context, text));
  if (!(lvalue instanceof UserError)) return lvalue;
  const other = registerTarget(context, text) ?? orError(() => addressTarget(context, text));
  if (other instanceof UserError) throw lvalue;
  return other;
}

/** By the target's type if it has one; else in the output radix. `bytes` are as `readPlace` gives them. */
export function targetText({ settings }: Context, { kind, value, bits }: Target, bytes: Uint8Array): string {
  if (value) return formatValue({ ...value, home: { kind: "held", bytes }, bits });
  const radix = radixOf(undefined, settings.outputRadix);
  const number = (part: Uint8Array): string => integerText(fromBigEndian(part), part.length, radix);
  if (kind === "comm") return `${number(bytes.subarray(0, LONGEST_NUMBER))} (${bytes[LONGEST_NUMBER]})`;
  if (bytes.length <= LONGEST_NUMBER) return number(bytes);
  const dump = Buffer.from(bytes.subarray(0, LONGEST_DUMP)).toString("hex");
  return `{${dump.replace(/.{8}(?=.)/g, "$& ")}${bytes.length > LONGEST_DUMP ? "..." : ""}}`;
}
