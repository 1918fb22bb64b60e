// Memory as bytes and as instructions.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { decode } from "../../engine/isa/decode.ts";
import { disassemble } from "../../engine/isa/disassemble.ts";
import { readMemory } from "../../journal/state/machine-state.ts";
import { PAGE_SIZE } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { hex } from "../../support/text.ts";
import type { Scope } from "../debugger/values/index.ts";
import { type Program, programOfThread } from "../program/program.ts";
import { relativeName } from "../program/symbols.ts";
import { addressIn, optional, required } from "./arguments.ts";

/** Gives the `location` and `line` of an address. */
type Locator = (
  program: Program,
  pc: number,
) => Pick<DebugProtocol.DisassembledInstruction, "location" | "line">;

const END_OF_MEMORY = 2 ** 32;
const MOST_BYTES = 1 << 24;
const MOST_INSTRUCTIONS = 100_000;
const HALFWORD = 2;

export const referenceTo = (address: number): string => `0x${hex(address, 8)}`;

function peek({ state, thread }: Scope, address: number, length: number): Uint8Array | undefined {
  return address < 0 || address + length > END_OF_MEMORY
    ? undefined
    : readMemory(state, thread, address, length);
}

/** The bytes that can be read from the start, and how many after them cannot. */
export function readBytes(scope: Scope, args: object): DebugProtocol.ReadMemoryResponse["body"] {
  const start = addressIn(args, "memoryReference");
  const end = start + Math.min(required(args, "count", "a whole number"), MOST_BYTES);
  const nextPage = (at: number): number => Math.min(end, (Math.floor(at / PAGE_SIZE) + 1) * PAGE_SIZE);
  const parts: Uint8Array[] = [];
  let at = start;
  for (let part; at < end && (part = peek(scope, at, nextPage(at) - at)); at = nextPage(at)) parts.push(part);
  const gap = at;
  while (at < end && !peek(scope, at, 1)) at = nextPage(at);
  const data = Buffer.concat(parts).toString("base64");
  return { address: referenceTo(start), data, ...(at > gap && { unreadableBytes: at - gap }) };
}

/** The address and the bytes of a `writeMemory` request. */
export function bytesToWrite(scope: Scope, args: object): [address: number, bytes: Uint8Array] {
  const address = addressIn(args, "memoryReference");
  const bytes = Uint8Array.from(Buffer.from(required(args, "data", "a string"), "base64"));
  if (!peek(scope, address, bytes.length))
    throw new UserError(`cannot write ${bytes.length} bytes at ${referenceTo(address)}: not all are mapped`);
  return [address, bytes];
}

class Disassembler {
  readonly #scope: Scope;
  readonly #program: Program;
  readonly #locate: Locator;

  constructor(scope: Scope, locate: Locator) {
    this.#scope = scope;
    this.#program = programOfThread(scope.state, scope.thread);
    this.#locate = locate;
  }

  /** Instructions differ in length, so those before an address are found from the start of their routine. */
  startsBefore(end: number, count: number): number[] {
    const starts: number[] = [];
    while (starts.length < count) {
      const first = (end > 0 ? this.#program.routineAt(end - 1)?.start : undefined) ?? end - HALFWORD;
      const routine: number[] = [];
      for (let at = first; at < end; at = this.after(at)) routine.push(at);
      for (const at of routine.reverse()) starts.push(at);
      end = first;
    }
    return starts.slice(0, count).reverse();
  }

  after(address: number): number {
    const next = address + this.#decode(address).length;
    // Padding or data must not swallow the start of the next routine.
    return Math.min(next, this.#program.routineAt(address)?.end ?? next);
  }

  describe(at: number): DebugProtocol.DisassembledInstruction {
    const instruction = this.#decode(at);
    const bytes = peek(this.#scope, at, instruction.length);
    const address = at < 0 || at >= END_OF_MEMORY ? "-1" : referenceTo(at);
    if (bytes === undefined)
      return { address, instruction: "(no memory there)", presentationHint: "invalid" };
    const routine = this.#program.routineAt(at);
    return {
      address,
      instruction: disassemble(instruction, (target) => this.#name(target)),
      instructionBytes: Buffer.from(bytes)
        .toString("hex")
        .replace(/..(?!$)/g, "$& "),
      symbol: routine?.start === at ? routine.name : undefined,
      ...this.#locate(this.#program, at),
    };
  }

  #decode(address: number): ReturnType<typeof decode> {
    return decode((at) => {
      const [high, low] = peek(this.#scope, at, HALFWORD) ?? [0, 0];
      return (high << 8) | low;
    }, address);
  }

  #name(address: number): string {
    const section = this.#program.sectionAt(address);
    const symbol = this.#program.symbols.nearest(address, section?.type === "text" ? "routine" : "all");
    if (!section || !symbol || symbol.value < section.address) return `0x${hex(address)}`;
    return relativeName(symbol, address);
  }
}

/** Just as many as are asked for, whether or not there is memory. */
export function instructionsFor(
  scope: Scope,
  args: object,
  locate: Locator,
): DebugProtocol.DisassembledInstruction[] {
  const count = required(args, "instructionCount", "a whole number");
  const offset = optional(args, "instructionOffset", "an integer") ?? 0;
  if (count + Math.abs(offset) > MOST_INSTRUCTIONS)
    throw new UserError(`at most ${MOST_INSTRUCTIONS} instructions are shown at once`);
  const disassembler = new Disassembler(scope, locate);
  const base = addressIn(args, "memoryReference");
  const starts = disassembler.startsBefore(base, Math.max(-offset, 0));
  const skipped = Math.max(offset, 0);
  for (let at = base; starts.length < skipped + count; at = disassembler.after(at)) starts.push(at);
  return starts.slice(skipped, skipped + count).map((at) => disassembler.describe(at));
}
