import { vi } from "vitest";
import { Interpreter } from "../../engine/cpu/interpreter.ts";
import { QuickLoop } from "../../engine/cpu/quick-loop.ts";
import { Engine, FREE_RUN } from "../../engine/engine.ts";
import { writeSoff } from "../../engine/formats/soff.ts";
import { ReplayHost } from "../../engine/host/replay-host.ts";
import { boot } from "../../engine/kernel/boot.ts";
import { Run, type RunSetup } from "../../engine/run.ts";
import { Translator } from "../../engine/translator/translator.ts";
import * as registers from "../../journal/state/registers.ts";
import { buildProgram } from "../../src/toolchain/build.ts";
import { SourceFile } from "../../src/toolchain/source.ts";
import { addressOf, build, instructionsOf } from "../toolchain/assembly.ts";

/** The values of `hot` that choose each way of executing. */
export const ENGINES = { interpreter: Infinity, translator: 2 };

/** The writable page that every program has. */
export const PAGE = 0x80000000;
const PAGE_SIZE = 4096;

/**
 * Part of a thread's state. Keys are registers, `c0`-`c63` and `lock0`-`lock63`, or `@n` for the bytes at
 * `PAGE + n`, in hex. A register may be given a label. What is not named is 0.
 */
export type State = Record<string, number | bigint | string>;

/** A state in full, so that comparing two also shows that nothing else has changed. */
interface WholeState {
  values: Record<string, bigint>;
  page: Buffer;
}

/** The branch skips an instruction so that a block, and so a translation, starts at `it`. */
const frame = (text: string, index: number) =>
  `entry: br it\n nop\nit: ${text}\nnext: bkpt\ndone: nop\nthere: bkpt\njumped: nop\n`.replace(
    /\b(entry|it|next|done|there|jumped|inner)\b/g,
    `$1_${index}`,
  );

const assembleSnippets = (snippets: string[]) => build(`.text\n${snippets.map(frame).join("")}`);

/** The row of the opcode table that a snippet starts with. */
export const rowOf = (snippet: string) => instructionsOf(assembleSnippets([snippet]))[2].opcode;

/**
 * Runs snippets of assembly from chosen states, again and again on one machine, so that they get hot.
 * A snippet starts at the label `it`, may define `inner`, and is followed by `next`. It stops with a
 * breakpoint trap and the pc at `done` if it falls through, or at `jumped` if it goes to `there`.
 */
export class Bench {
  readonly #file;
  readonly #engine;

  constructor(snippets: string[], hot: number) {
    this.#file = assembleSnippets(snippets);
    const host = new ReplayHost();
    this.#engine = new Engine(boot({ name: "bench", bytes: writeSoff(this.#file), cpus: 1 }, host), host, {
      hot,
    });
  }

  /** What `run` gives as `state` for a thread that is in `parts`, later ones overriding earlier ones. */
  expected(index: number, ...parts: State[]) {
    return show(this.#complete(index, parts));
  }

  /** Runs a snippet to its first signal. `translated` says that its first instruction ran in a region. */
  run(index: number, ...parts: State[]) {
    this.#load(this.#complete(index, [...parts, { pc: "entry" }]));
    const execute = vi.spyOn(Interpreter.prototype, "execute");
    const quick = vi.spyOn(QuickLoop.prototype, "run");
    const region = vi.spyOn(Translator.prototype, "run");
    const pause = this.#engine.run(this.#engine.machine.time + 10_000, {
      ...FREE_RUN,
      onSignal: () => "pause",
    });
    const it = addressOf(this.#file, `it_${index}`);
    // The quick loop stops where a region can be entered, so it could only have run `it` by starting there.
    const translated =
      region.mock.calls.some(([cache, entry]) => cache.sites.get(it | 0)?.entry === entry) &&
      [...execute.mock.calls, ...quick.mock.calls].every(([site]) => site.instruction.address >>> 0 !== it);
    for (const spy of [execute, quick, region]) spy.mockRestore();
    if (pause.kind !== "signal") throw new Error("the snippet does not stop");
    this.#engine.stimulate(0, { action: "deliver", signal: pause.signal.number, as: 0 });
    return { state: show(this.#read()), signal: [pause.signal.number, pause.signal.code], translated };
  }

  #complete(index: number, parts: State[]): WholeState {
    const values = Object.fromEntries(registers.REGISTERS.map(({ name }) => [name, 0n]));
    const page = Buffer.alloc(PAGE_SIZE);
    const label = (name: string) => addressOf(this.#file, `${name}_${index}`);
    for (const [key, value] of parts.flatMap(Object.entries)) {
      if (key.startsWith("@")) {
        const hex = value.replace(/<(\w+)>/g, (_, name) => label(name).toString(16)).replaceAll(" ", "");
        page.write(hex, Number(key.slice(1)), "hex");
      } else values[key] = BigInt(typeof value === "string" ? label(value) : value);
    }
    for (const { name, cells } of registers.REGISTERS)
      values[name] = BigInt.asUintN(32 * cells, values[name]);
    return { values, page };
  }

  #load({ values, page }: WholeState) {
    const words = (name: string) => [registers.lowWord(values[name]), registers.highWord(values[name])];
    const cells = registers.REGISTERS.flatMap(({ name, cells }) => words(name).slice(0, cells));
    this.#engine.stimulate(0, { action: "registers", cell: 0, values: cells });
    this.#engine.stimulate(0, { action: "write", address: PAGE, bytes: page });
    const { comm, memory } = this.#engine.machine;
    // Translated code leaves the first use of a page to the interpreter.
    memory.store(PAGE | 0, 4, memory.load(PAGE | 0, 4));
    memory.load(PAGE | 0, 4);
    comm.fill(0);
    for (const name of Object.keys(values)) {
      const [, kind, index] = /^(c|lock)(\d+)$/.exec(name) ?? [];
      if (kind === "c") comm.set(words(name), Number(index) * registers.COMM_STRIDE);
      if (kind === "lock")
        comm[Number(index) * registers.COMM_STRIDE + registers.COMM_LOCK] = Number(values[name]);
    }
  }

  #read(): WholeState {
    const { machine } = this.#engine;
    const values = {};
    for (const { name, cell, cells } of registers.REGISTERS)
      values[name] = registers.cellValue(machine.cells, cell, cells);
    for (let n = 0, inUse = machine.comm.some(Boolean); inUse && n < registers.COMM_REGISTERS; n++) {
      const { value, locked } = registers.commRegister(machine.comm, n);
      values[`c${n}`] = value;
      values[`lock${n}`] = BigInt(locked);
    }
    return { values, page: Buffer.from(machine.memory.read(machine.accessor(0), PAGE, PAGE_SIZE)) };
  }
}

/** A line for each register and each word of the page that is not 0. */
function show({ values, page }: WholeState) {
  const lines = Object.keys(values).flatMap((name) =>
    values[name] ? `${name} ${values[name].toString(16)}` : [],
  );
  for (let at = 0; at < PAGE_SIZE; at += 4)
    if (page[at] | page[at + 1] | page[at + 2] | page[at + 3])
      lines.push(`@${at} ${page.toString("hex", at, at + 4)}`);
  return lines.sort().join("\n");
}

/** An executable from C or assembly text, as the name says, linked with the C library. */
export const program = (text: string, name = "test.c") => buildProgram(new SourceFile(name, text));

/** Runs an executable in this process until no thread can go on. `input` arrives piece by piece. */
export async function runProgram(bytes: Uint8Array, setup: Partial<RunSetup> = {}, input: string[] = []) {
  const written = { 1: "", 2: "" };
  const unread = input.map((piece) => Buffer.from(piece, "latin1"));
  const terminal = {
    take(limit: number) {
      const piece = unread.shift() ?? Buffer.alloc(0);
      if (piece.length > limit) unread.unshift(piece.subarray(limit));
      return piece.subarray(0, limit);
    },
    ready: async () => {},
    write(stream: 1 | 2, output: Uint8Array) {
      written[stream] += Buffer.from(output).toString("latin1");
      return true;
    },
    isTerminal: () => false,
  };
  const run = new Run({ name: "a.out", bytes, terminal, ...setup });
  const entries = [];
  run.engine.entries.subscribe((entry) => entries.push(entry));
  const pause = await run.advance(FREE_RUN, 2e9).finally(() => run.close());
  if (pause.kind !== "idle") throw new Error("the program does not end");
  const { status, signal } = run.ending ?? {};
  return { stdout: written[1], stderr: written[2], status, signal, entries, machine: run.engine.machine };
}
