import { describe, expect, test } from "vitest";
import { writeSoff } from "../../engine/formats/soff.ts";
import { commRegister } from "../../journal/state/registers.ts";
import { ENGINES, runProgram } from "../support/machine.ts";
import { build } from "../toolchain/assembly.ts";

/** Adds s1 to a communication register, which may be in use. */
const add = (index: number) => `lck ${0x8000 + index}\n inc.l ${0x8000 + index},s1`;
/** Long enough for every other thread to have had its turn. */
const DAWDLE = "ld.w #3000,a5\n dawdle: sub.w #1,a5\n eq.w #0,a5\n bra.f dawdle";

describe.each(Object.entries(ENGINES))("under the %s", (_, hot) => {
  /** Runs to the `bkpt` after the text, and gives the first communication registers. */
  async function run(text: string, cpus: number, seed = 0) {
    const bytes = writeSoff(build(`.text\n ${text}\n bkpt\n`));
    const { machine, signal, entries } = await runProgram(bytes, { cpus, seed, tuning: { hot } });
    const cells = machine.commOf(machine.row("jobs", 0));
    return {
      comm: [0, 1, 2, 3].map((index) => Number(commRegister(cells, index).value)),
      started: entries.filter(({ event }) => event.kind === "thread" && event.action === "start").length,
      left: machine.tables.threads.size,
      signal: [signal.number, signal.code],
    };
  }

  const MARK_THREAD = `mov tid,s2\n ld.l #1,s1\n shf s2,s1\n ${add(0)}`;

  test.each([1, 2, 5])("spawn fills %i processors, and only the last to join goes on", async (cpus) => {
    const result = await run(`spawn work,sp\n work: ${MARK_THREAD}\n join\n ld.l #1,s1\n ${add(1)}`, cpus);
    expect(result).toEqual({ comm: [2 ** cpus - 1, 1, 0, 0], started: cpus - 1, left: 1, signal: [5, 1] });
  });

  test("pfork starts one thread, however many processors are idle", async () => {
    expect(await run(`pfork work,sp\n work: ${MARK_THREAD}\n join`, 4)).toMatchObject({
      comm: [3, 0, 0, 0],
      started: 1,
    });
  });

  test("a new thread gets the stack, the poster's ap, fp and psw, and zeros", async () => {
    const text = `ld.w #100,a1\n ld.w #20,ap\n ld.w #3,fp\n ld.l #9,s3\n ld.w #0x2000,a2\n mov a2,psw
      pfork work,a1\n br end
      work: mov psw,a3\n and #0x7fffffff,a3\n put.w a3,0x8000\n put.w sp,0x8001\n add.w ap,fp\n put.w fp,0x8002
      or a2,a1\n add.w s3,a1\n put.w a1,0x8003
      end: join`;
    expect((await run(text, 2)).comm).toEqual([0x2000, 100, 23, 0]);
  });

  test.each(["wfork", "idle s0"])("%s frees its processor for a pending request", async (release) => {
    const text = `ld.l #5,s4\n pfork work,sp\n ${release}\n work: put.l s4,0x8001\n ${MARK_THREAD}`;
    expect(await run(text, 1)).toEqual({ comm: [1, 0, 0, 0], started: 1, left: 1, signal: [5, 1] });
  });

  test("a spawn's request stands until cfork, and then the last wfork traps", async () => {
    const text = `spawn work,sp\n work: ld.l #1,s1\n ${add(0)}\n eq.w #10,s1\n brs.f more\n cfork\n more: wfork`;
    expect(await run(text, 1)).toEqual({ comm: [10, 0, 0, 0], started: 9, left: 1, signal: [5, 8] });
  });

  test("each thread has its own fresh tdata and tbss at the same address", async () => {
    const text = `ld.w #1000,s1\n st.w s1,own\n spawn work,sp
      work: ld.w own,s1\n add.w #1,s1\n st.w s1,own\n ld.w zeroed,s1\n add.w #1,s1\n st.w s1,zeroed\n ${DAWDLE}
      ld.w own,s1\n ${add(0)}\n ld.w zeroed,s1\n ${add(1)}\n join
      .tdata\n own: ds.w 7\n .tbss\n zeroed: bs.b 4\n .text`;
    expect((await run(text, 3)).comm).toEqual([1001 + 8 + 8, 3, 0, 0]);
  });

  const counting = (enter: string, leave: string) => `spawn work,sp\n work: ld.w #300,a1
    again: ${enter}\n ld.w total,a2\n add.w #1,a2\n st.w a2,total\n ${leave}\n sub.w #1,a1\n eq.w #0,a1\n bra.f again
    join\n ld.w total,a2\n put.w a2,0x8000\n .data\n total: ds.w 0\n gate: ds.w 0,0,0\n .text`;

  test.each([
    ["lck 0x8009", "ulk 0x8009"],
    ["snd.w a1,0x8009", "rcv.w 0x8009,a3"],
    ["sndr.w a1,gate", "rcvr.w gate,a3"],
    ["tas gate", "tac gate"],
  ])("%s keeps other threads out", async (enter, leave) => {
    for (const seed of [0, 1, 2])
      expect((await run(counting(`${enter}\n bra.f again`, leave), 3, seed)).comm[0]).toBe(900);
  });

  test("without a lock, a switch between load and store loses updates", async () => {
    expect((await run(counting("nop", "nop"), 3)).comm[0]).toBeLessThan(900);
  });
});
