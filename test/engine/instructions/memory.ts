// Loads, stores, the stack, and communication through registers and through memory.
import { PAGE } from "../../support/machine.ts";
import { BUS, C, type Case, into, SC } from "./case.ts";

const BYTES = "f1e2d3c4b5a69788";
const OTHER = "0102030405060708";
const valueOf = (hex: string, bits: number) => BigInt(`0x${hex.slice(0, bits / 4)}`);

function* transfers(): Generator<Case> {
  for (const [type, bits] of Object.entries({ b: 8, h: 16, w: 32, l: 64 }))
    for (const register of bits === 64 ? ["s2"] : ["a2", "s2"]) {
      const value = into(register, valueOf(BYTES, bits), bits);
      const bytes = BYTES.slice(0, bits / 4);
      for (const ea of ["17(a3)", "0x80000011", "-3(a4)", "@4(a3)"]) {
        const before = { a4: PAGE + 20, "@4": "80000011" };
        yield [`ld.${type} ${ea},${register}`, { ...before, "@17": BYTES }, value];
        yield [`st.${type} ${register},${ea}`, { ...before, ...value, "@17": OTHER }, { "@17": bytes }];
      }
      if (bits < 32) continue;
      yield [`psh.${type} ${register}`, value, { a0: PAGE + 512 - bits / 8, [`@${512 - bits / 8}`]: bytes }];
      yield [`pop.${type} ${register}`, { "@512": BYTES }, { ...value, a0: PAGE + 512 + bits / 8 }];
    }
}

function* communication(type: string, bits: number, register: string, flag: number): Generator<Case> {
  const [held, mine] = [valueOf(BYTES, bits), valueOf(OTHER, bits)];
  const sum = BigInt.asUintN(bits, held + mine);
  const hex = (value: bigint) => value.toString(16).padStart(bits / 4, "0");
  const inRegister = (value: bigint, lock: number) => ({
    c5: bits === 32 ? (7n << 32n) | value : value,
    lock5: lock,
  });
  const inMemory = (value: bigint, lock: number) => ({ "@16": `112233${lock ? "ff" : "00"}${hex(value)}` });
  for (const [form, ea, resource] of [
    ["", "0x8005", inRegister],
    ["", "2(a4)", inRegister],
    ["r", "16(a3)", inMemory],
  ] as const) {
    const to = (name: string) => `${name}${form}.${type} ${register},${ea}`;
    const from = (name: string) => `${name}${form}.${type} ${ea},${register}`;
    const gets = (value: bigint) => into(register, value, bits);
    const state = (lock: number, psw: number) => ({
      ...resource(held, lock),
      ...gets(mine),
      a4: 0x8003,
      psw,
    });
    yield [to("snd"), state(0, 0), { ...resource(mine, 1), psw: flag }];
    yield [to("snd"), state(1, flag), { psw: 0 }];
    yield [from("rcv"), state(1, 0), { ...resource(held, 0), ...gets(held), psw: flag }];
    yield [from("rcv"), state(0, flag), { psw: 0 }];
    yield [from("inc"), state(1, 0), { ...resource(sum, 1), ...gets(sum), psw: flag }];
    yield [from("inc"), state(0, flag), { psw: 0 }];
    for (const lock of [0, 1]) {
      yield [from("get"), state(lock, lock * flag), gets(held)];
      yield [to("put"), state(lock, lock * flag), resource(mine, lock)];
      yield [to("mat"), state(lock, flag), { psw: 0 }];
      yield [to("mat"), { ...state(lock, 0), ...gets(held) }, { psw: flag }];
    }
  }
  yield [`matm.${type} ${register},16(a3)`, { "@16": BYTES, [register]: held }, { psw: flag }];
  yield [`matm.${type} ${register},16(a3)`, { "@16": BYTES, [register]: held + 1n, psw: flag }, { psw: 0 }];
  for (const ceff of ["0x7fff", "0x8040", "0"]) yield [`get.${type} ${ceff},${register}`, {}, {}, [BUS, 6]];
}

export const MEMORY_CASES: Case[] = [
  ...transfers(),
  ["ld.u #-2,s2", {}, { s2: 0xfffffffe52525252n }],
  ["ld.d #0x12345678,s2", {}, { s2: 0x1234567800000000n }],
  ["ldea -4(a3),a2", {}, { a2: PAGE - 4 }],
  ["ldea -4,a2", {}, { a2: -4 }],
  ["ldea @4(a3),s2", { "@4": BYTES }, { s2: 0x52525252f1e2d3c4n }],
  ["pshea 3(a3)", {}, { a0: PAGE + 508, "@508": "80000003" }],
  ["ld.w (a3),a3", { "@0": BYTES }, { a3: 0xf1e2d3c4 }],
  // An access may straddle two pages.
  [
    "st.l s1,(a1)\n ld.l (a1),s2\n ld.h 3(a1),a2",
    { a1: 0xffffaffd, s1: valueOf(BYTES, 64) },
    { s2: valueOf(BYTES, 64), a2: 0xa2a2c4b5 },
  ],

  ...communication("w", 32, "a2", C),
  ...communication("l", 64, "s2", SC),
  ["lck 0x8000", {}, { lock0: 1, psw: C }],
  ["lck 0x803f", { lock63: 1, psw: C }, { psw: 0 }],
  ["ulk 0x803f", { lock63: 1, c63: 9 }, { lock63: 0, psw: C }],
  ["ulk 0x8000", { psw: C }, { psw: 0 }],
  ["tst 0x8001", { lock1: 1 }, { psw: C }],
  ["tst 0x8001", { psw: C }, { psw: 0 }],
  ["lck @(a3)", { "@0": "00008002" }, { lock2: 1, psw: C }],
  ["rcvr.w (a3),a2", { "@0": "00000001 00000009" }, { "@3": "00", a2: 9, psw: C }],
  ["tas 1(a3)", { "@0": "110022" }, { "@1": "ff", psw: C }],
  ["tas 1(a3)", { "@0": "110122", psw: C }, { "@1": "ff", psw: 0 }],
  ["tac 1(a3)", { "@0": "110122" }, { "@1": "00", psw: C }],
  ["tac 1(a3)", { "@0": "110022", psw: C }, { psw: 0 }],
  ["pshr a2,(a3)", { "@4": "00000001 00000007" }, { "@4": "00000002 00000007 a2a2a2a2", psw: C }],
  ["popr (a3),a2", { "@4": "00000002 00000007 00000008" }, { "@4": "00000001", a2: 8, psw: C }],
  ["popr (a3),a2", { psw: C }, { psw: 0 }],
];
