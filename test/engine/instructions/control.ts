// Jumps, frames, the psw, and the faults that are not a float's.
import { OPCODES } from "../../../engine/isa/opcodes.ts";
import { PAGE } from "../../support/machine.ts";
import { ADZ, AIV, BUS, C, type Case, DZE, FE, FIN, FPE, ILL, IVE, OV, SC, SDZ } from "./case.ts";
import { SEGV, SIV, SYS, TR, TRAP } from "./case.ts";

const JUMPED = { pc: "jumped" };

function* jumps(): Generator<Case> {
  for (const stem of ["br", "jmp"])
    for (const psw of [0, C, SC, C + SC]) {
      yield [`${stem} there`, { psw }, JUMPED];
      for (const [letter, holds] of Object.entries({ i: true, a: (psw & C) !== 0, s: (psw & SC) !== 0 })) {
        yield [`${stem}${letter}.t there`, { psw }, holds ? JUMPED : {}];
        yield [`${stem}${letter}.f there`, { psw }, holds ? {} : JUMPED];
      }
    }
  yield ["jmp (a1)", { a1: "there" }, JUMPED];
  yield ["jmp @4(a3)", { "@4": "<there>" }, JUMPED];
  yield ["add.w #1,a1\n lt.w #99,a1\n bra.f it", { a1: 0 }, { a1: 100, psw: C }];
}

const A5_TO_A1 = "a5a5a5a5 a4a4a4a4 80000000 a2a2a2a2 a1a1a1a1";
const S7_TO_S1 = [7, 6, 5, 4, 3, 2, 1].map((n) => `5${n}`.repeat(8)).join("");
const BUSY_PSW = C + AIV + SC + SDZ + OV + FIN + 2 + DZE + FE;
const frameAt = (offset: number) => ({ ...JUMPED, a0: PAGE + offset, a7: PAGE + offset, psw: DZE + FE });

const LINKAGE = { ...JUMPED, a7: 0x77, a6: 0x66, psw: C + SC };
const linkage = (length: number) => `<there> 8${2 * length}800000 00000077 00000066`;
const SAVED_A = "00000015 00000014 00000013 00000012 00000011";
const SAVED_S = [7, 6, 5, 4, 3, 2, 1].map((n) => `0000000${n}0000002${n}`).join("");
const RESTORED = {
  ...LINKAGE,
  ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`a${n}`, 0x10 + n])),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((n) => [`s${n}`, n * 2 ** 32 + 0x20 + n])),
};

const FRAMES: Case[] = [
  ["calls there", { psw: BUSY_PSW }, { ...frameAt(496), "@496": "<next> c6b48802 a7a7a7a7 a6a6a6a6" }],
  [
    "call there",
    { psw: BUSY_PSW },
    { ...frameAt(420), "@420": `<next> c4b48802 a7a7a7a7 a6a6a6a6 ${A5_TO_A1} ${S7_TO_S1}` },
  ],
  ["callq there", { psw: C }, { ...JUMPED, a0: PAGE + 508, "@508": "<next>" }],
  ["rtnq", { "@512": "<there>" }, { ...JUMPED, a0: PAGE + 516 }],
  ["rtn", { a7: PAGE, "@0": linkage(3) }, { ...LINKAGE, a0: PAGE + 16 }],
  ["rtn", { a7: PAGE, "@0": linkage(2) + SAVED_A + SAVED_S }, { ...RESTORED, a0: PAGE + 92 }],
  [
    "rtn",
    { a7: PAGE, "@0": `${linkage(1)} ${SAVED_A} 00000010 ${SAVED_S} 0000000900000020` },
    { ...RESTORED, a0: 0x10, s0: 0x900000020 },
  ],
  ["rtn", { a7: PAGE, "@0": linkage(0) }, {}, [BUS, 5]],
];

const STATUS: Case[] = [
  ["mov psw,a2", { psw: BUSY_PSW }, { a2: BUSY_PSW }],
  ["mov a2,psw", { a2: BUSY_PSW + 0x06000000 }, { psw: BUSY_PSW }],
  ["mov pc,a2", {}, { a2: "next" }],
  ["eq.w a1,a1\n eq.w s1,s2\n mov psw,a2", { psw: SC }, { a2: C, psw: C }],
  ["add.w #1,a1\n add.w #1,a1", { a1: 0x7fffffff }, { a1: 0x80000001, psw: AIV }],
  ["add.w #1,a1", { a1: 0x7fffffff, psw: IVE }, { a1: 0x80000000, psw: IVE + AIV }, [FPE, 1]],
  ["mul.b s1,s1", { s1: 16, psw: IVE }, { s1: 0, psw: IVE + SIV }, [FPE, 1]],
  ["add.w #1,a1", { a1: 1, psw: IVE + AIV }, { a1: 2 }],
  ["mov a2,psw\n add.w #1,a1", { a1: 0x7fffffff, a2: IVE }, { a1: 0x80000000, psw: IVE + AIV }, [FPE, 1]],
  ["div.w #0,a1", { psw: DZE }, { psw: DZE + ADZ }, [FPE, 2]],
  ["div.l s1,s2", { s1: 0, psw: DZE }, { psw: DZE + SDZ }, [FPE, 2]],
  // The bench reaches a snippet by a branch, which is what gets traced here.
  ["nop", { psw: TR }, { pc: "it" }, [TRAP, 2]],
  ["mov a2,psw\n nop", { a2: TR }, { psw: TR }, [TRAP, 2]],
  ...["tid", "cpuid", "itr", "cir", "icr", "tcpu"].map((name): Case => [`mov ${name},s2`, {}, { s2: 0 }]),
  ["mov ttr,s1\n nop\n mov ttr,s2\n sub.l s1,s2\n mov s2,s1", {}, { s1: 2, s2: 2, psw: SC }],
  ["mov toc,s2", {}, { s2: 0 }],
  ...["nop", "pich", "plch", "msync"].map((text): Case => [text, { psw: C + SC }, {}]),
];

/** The bench has one processor, so nobody takes a request. */
const KERNEL: Case[] = [
  ["sysc #0,#20", { psw: C }, { s0: 1000, s1: 1, psw: 0 }],
  ["sysc #0,#6", { a6: PAGE, "@0": "00000063" }, { s0: 9, psw: C }],
  ["sysc #0,#6", { a6: 0 }, { s0: 14, psw: C }],
  ["spawn there,a1\n join", {}, { psw: C }],
  ["spawn there,a1\n pfork there,a1\n join", {}, { psw: 0 }],
  ["pfork there,a1\n mov psw,a2\n eq.w #0,a1\n cfork", {}, { a2: C, psw: C }],
  ["pfork there,a1\n join\n cfork", {}, { psw: 0 }],
  ["cfork", { psw: C }, { psw: 0 }],
  ["join", { psw: C }, {}],
];

const FAULTS: Case[] = [
  ["exit", {}, {}, [ILL, 0]],
  ["casr", {}, { pc: "it" }, [ILL, 4]],
  ["bkpt", {}, {}, [TRAP, 1]],
  ["wfork", {}, {}, [TRAP, 8]],
  ["idle s1", {}, {}, [TRAP, 8]],
  ["pbkpt", {}, {}, [TRAP, 10]],
  ["trap #1,#2", {}, {}, [TRAP, 11]],
  ["sysc #1,#20", {}, {}, [BUS, 4]],
  ["sysc #0,#999", {}, {}, [SYS, 1]],
  ["ld.w 0,a1", {}, {}, [BUS, 1]],
  ["ld.w -2(a3),a1", {}, {}, [BUS, 1]],
  ["ld.w @(a3),a1", {}, {}, [BUS, 1]],
  ["st.b s1,0x7fffffff", {}, {}, [BUS, 1]],
  ["jmp 0", {}, { pc: 0 }, [BUS, 1]],
  ["st.w a1,it", {}, {}, [SEGV, 2]],
  ["st.w a1,0xffffd000", {}, {}, [SEGV, 2]],
  ["jmp (a3)", {}, { pc: PAGE }, [SEGV, 3]],
  ["ld.w 0x90000000,a1", {}, {}, [SEGV, 5]],
  ["ld.l 0xffffdffc,s1", {}, {}, [SEGV, 5]],
  ["jmp 0x90000000", {}, { pc: 0x90000000 }, [SEGV, 5]],
  // An instruction that faults changes nothing, not even the part that it could have.
  ["st.l s1,4092(a3)", {}, {}, [SEGV, 2]],
  ["call there", { a0: PAGE + 40 }, {}, [BUS, 1]],
  ["calls there", { a0: PAGE + 4100 }, {}, [SEGV, 2]],
  ["pop.w a1", { a0: 0 }, {}, [BUS, 1]],
  ["sndr.w a1,4092(a3)", {}, {}, [SEGV, 2]],
  ["add.w #1,a1\n ld.w (a1),a2\ninner: add.w #1,a1", { a1: 0 }, { a1: 1, pc: "inner" }, [BUS, 1]],
];

const OPERANDS = { Aj: "a1", Ak: "a2", Sj: "s1", Sk: "s2", "#N": "#100", ea: "(a3)" };
const PRIVILEGED = OPCODES.filter((row) => row.class === "privileged").map(
  ({ mnemonic, operandList }): Case => [
    `${mnemonic} ${operandList.map((form) => OPERANDS[form] ?? form)}`,
    {},
    {},
    [ILL, 1],
  ],
);

export const CONTROL_CASES = [...jumps(), ...FRAMES, ...STATUS, ...KERNEL, ...FAULTS, ...PRIVILEGED];
