import { PAGE, type State } from "../../support/machine.ts";

/** A test of the instruction that `text` starts with. All that `after` does not name must stay as it was. */
export type Case = [text: string, before: State, after: State, signal?: [number: number, code: number]];

/** Written out again here, so that the tests do not take the engine's word for them. */
// prettier-ignore
export const C = 0x80000000, AIV = 0x40000000, ADZ = 0x20000000, IVE = 0x10000000, TR = 0x08000000,
  SC = 0x800000, SIV = 0x400000, SDZ = 0x200000, DZE = 0x100000, UN = 0x80000, OV = 0x40000, RO = 0x20000,
  FDZ = 0x10000, FE = 0x8000, FUE = 0x4000, IEEE = 0x2000, FIN = 0x800, INE = 0x400;
// prettier-ignore
export const ILL = 4, TRAP = 5, FPE = 8, BUS = 10, SEGV = 11, SYS = 12;

/** Every register holds something, so that a write to the wrong one, or a wrong merge, shows. */
export const BACKGROUND: State = {
  a0: PAGE + 512,
  a1: 0xa1a1a1a1,
  a2: 0xa2a2a2a2,
  a3: PAGE,
  a4: 0xa4a4a4a4,
  a5: 0xa5a5a5a5,
  a6: 0xa6a6a6a6,
  a7: 0xa7a7a7a7,
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((n) => [`s${n}`, BigInt(`0x${`5${n}`.repeat(8)}`)])),
};

/** `old` with its low bits replaced. */
export const merge = (old: bigint, value: bigint, bits: number) =>
  ((old >> BigInt(bits)) << BigInt(bits)) | BigInt.asUintN(bits, value);

/** Register `name` of the background with its low bits replaced. */
export const into = (name: string, value: bigint | number, bits: number): State => ({
  [name]: merge(BigInt(BACKGROUND[name]), BigInt(value), bits),
});
