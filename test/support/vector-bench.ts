import { Engine, FREE_RUN } from "../../engine/engine.ts";
import { writeSoff } from "../../engine/formats/soff.ts";
import { ReplayHost } from "../../engine/host/replay-host.ts";
import { decode } from "../../engine/isa/decode.ts";
import { boot } from "../../engine/kernel/boot.ts";
import { addressCell, CELL, REGISTER_CELLS } from "../../journal/state/registers.ts";
import type { VectorState } from "../engine/instructions/vector-model.ts";
import { addressOf, build } from "../toolchain/assembly.ts";
import { PAGE } from "./machine.ts";

const wordsOf = (values: bigint[]) => new Int32Array(BigUint64Array.from(values).buffer);

function cellsOf({ s, a5, vl, vs, vm, psw }: VectorState, pc: number) {
  const cells = new Int32Array(REGISTER_CELLS);
  cells.set([pc, psw]);
  cells[addressCell(5)] = PAGE + a5;
  cells.set(wordsOf(s), CELL.s0);
  cells.set([vl, vs, ...wordsOf([vm, vm >> 64n])], CELL.vl);
  return cells;
}

function differing(what: string, actual: Int32Array | Uint8Array, expected: ArrayLike<number>) {
  const at = actual.findIndex((value, n) => value !== expected[n]);
  const hex = (word: number) => (word >>> 0).toString(16);
  return at < 0 ? [] : [`${what} ${at} is ${hex(actual[at])}, not ${hex(expected[at])}`];
}

/** Runs single instructions from states that include the v registers. */
export class VectorBench {
  readonly #texts;
  readonly #file;
  readonly #engine;

  constructor(texts: string[]) {
    this.#texts = texts;
    this.#file = build(`.text\n${texts.map((text, n) => `it_${n}: ${text}\n bkpt\n`).join("")}`);
    const host = new ReplayHost();
    this.#engine = new Engine(boot({ name: "bench", bytes: writeSoff(this.#file), cpus: 1 }, host), host);
  }

  /** `differences` compares all but the pc, and holds until the next run. */
  run(text: string, before: VectorState) {
    const engine = this.#engine;
    const { machine } = engine;
    const pc = addressOf(this.#file, `it_${this.#texts.indexOf(text)}`);
    const read = (address: number, size: number) =>
      Buffer.from(machine.memory.read(machine.accessor(0), address, size));
    engine.stimulate(0, { action: "registers", cell: 0, values: [...cellsOf(before, pc)] });
    engine.stimulate(0, { action: "write", address: PAGE, bytes: before.page });
    before.v.forEach((elements, n) => machine.vectorsToWrite().set(wordsOf(elements), 256 * n));
    const pause = engine.run(machine.time + 2, { ...FREE_RUN, onSignal: () => "pause" });
    if (pause.kind !== "signal") throw new Error("the instruction does not stop");
    engine.stimulate(0, { action: "deliver", signal: pause.signal.number, as: 0 });
    return {
      row: decode((address) => read(address, 2).readUInt16BE(), pc).opcode,
      signal: [pause.signal.number, pause.signal.code],
      differences: (after: VectorState) => [
        ...differing(
          "cell",
          machine.cells.subarray(0, REGISTER_CELLS),
          cellsOf(after, machine.cells[CELL.pc]),
        ),
        ...after.v.flatMap((elements, n) =>
          differing(`v${n} word`, machine.vectorsOf().subarray(256 * n, 256 * n + 256), wordsOf(elements)),
        ),
        ...differing("byte", read(PAGE, 4096), after.page),
      ],
    };
  }
}
