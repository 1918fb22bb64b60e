import { VECTOR_ELEMENTS, VECTOR_REGISTERS } from "../../../journal/state/vectors.ts";
import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { expression } from "../expression.ts";
import { findRegister, readElement, readRegister } from "../registers.ts";
import type { Scanner } from "../scanner.ts";
import { type Verb, verbGroup } from "../verb.ts";
import { type Member, select, showOrSet } from "./registers.ts";

const range = (first: number, end: number): number[] =>
  Array.from({ length: end - first }, (_, n) => first + n);

function heading(context: Context): string {
  const { job, number } = context.process().thread;
  const [vl, vs, vmu, vml] = ["vl", "vs", "vmu", "vml"].map((name) => {
    const register = findRegister(name)!;
    return readRegister(context, register)
      .toString(16)
      .padStart(8 * register.cells, "0");
  });
  return `job ${job}: vector register display for thread ${number}\nvl=${vl} vs=${vs} vm=${vmu}${vml}`;
}

function member(context: Context, register: number, element: number): Member {
  return {
    read: () => readElement(context, register, element),
    write: (value) => context.session.writeElement(register, element, value),
    entry: (text) => `v${register}[${String(element).padStart(3, "0")}]=${text}`,
  };
}

function elements(context: Context, scanner: Scanner): void {
  const digits = scanner.match(/^\d+/)?.[0];
  if (Number(digits) >= VECTOR_REGISTERS) throw new UserError("bad register: the last is $v7");
  const registers = digits === undefined ? range(0, VECTOR_REGISTERS) : [Number(digits)];
  const after = (mark: string): bigint | undefined =>
    scanner.skipBlanks().accept(mark) ? expression(scanner.skipBlanks(), context) : undefined;
  const [start = 0n, count] = [after(":"), after(",")];
  if (start < 0n || start >= VECTOR_ELEMENTS) throw new UserError("bad element: the last is 0t127");
  const sets = scanner.skipBlanks().rest.startsWith("=");
  if (count !== undefined && (sets || count < 1n)) throw new UserError("bad count");
  const end = Math.min(VECTOR_ELEMENTS, Number(start) + (sets ? 1 : Number(count ?? VECTOR_ELEMENTS)));
  showOrSet(context, scanner, {
    size: "l",
    heading: sets ? undefined : heading(context),
    perLine: 1,
    members: registers.flatMap((register) =>
      range(Number(start), end).map((element) => member(context, register, element)),
    ),
  });
}

function controlVerb(name: string, what: string, writeSize: string): Verb {
  return {
    name: `$${name}`,
    usage: `$${name}?format`,
    help: `show ${what}; $${name}=${writeSize} value sets it`,
    hasParameters: true,
    run: (context, { scanner }) =>
      showOrSet(context, scanner, { ...select(context, [findRegister(name)!]), writeSize }),
  };
}

export const VECTOR_VERBS = verbGroup("Vector registers", [
  {
    name: "$v",
    usage: "$v[N][:first,n]?format",
    help: "show elements of vector register N, or of all; $vN:element=l value sets one",
    hasParameters: true,
    run: (context, { scanner }) => elements(context, scanner),
  },
  controlVerb("vl", "the vector length", "b"),
  controlVerb("vs", "the vector stride", "w"),
  controlVerb("vml", "the low half of the merge register", "l"),
  controlVerb("vmu", "the high half of the merge register", "l"),
]);
