// What the integer instructions do, in unbounded arithmetic and with no code from the engine.
import type { Opcode } from "../../../engine/isa/opcodes.ts";
import type { State } from "../../support/machine.ts";
import { ADZ, AIV, C, merge, SC, SDZ, SIV } from "./case.ts";

const BITS = { b: 8, h: 16, w: 32, l: 64 };
const NAMES =
  /^(add|sub|mul|div|neg|eq|l[te]u?|and|or|xor|not|shf|cvt[bhwl]|tzc|plc|lop|mov|ld)(\.[bhwlt])?$/;

export const isModelled = (row: Opcode) =>
  row.class !== "vector" && NAMES.test(row.mnemonic) && /^(#[nN]|[AS]j),[AS]k$/.test(row.operands);

/** The changes that `op x,target` makes, with no trap enabled. */
export function model(row: Opcode, target: string, x: bigint, old: bigint, psw: number): State {
  const [name, suffix] = row.mnemonic.split(".");
  const isScalar = target.startsWith("s");
  const isWordOnly = row.operands === "Aj,Sk" || (row.operands === "#N,Sk" && /^(and|x?or)$/.test(name));
  const bits = BITS[suffix] ?? (isScalar && !isWordOnly ? 64 : 32);
  const [carry, overflow, divideByZero] = isScalar ? [SC, SIV, SDZ] : [C, AIV, ADZ];
  const [sx, sk] = [x, old].map((value) => BigInt.asIntN(bits, value));
  const [ux, uk] = [x, old].map((value) => BigInt.asUintN(bits, value));

  const flagged = (flag: boolean) => (flag ? psw | carry : psw & ~carry);
  const plain = (value: bigint | number) => ({ [target]: merge(old, BigInt(value), bits) });
  const checked = (exact: bigint, status = psw) => ({
    ...plain(exact),
    psw: BigInt.asIntN(bits, exact) === exact ? status : status | overflow,
  });
  const digits = ux.toString(2);
  const count = BigInt.asIntN(8, x);

  if (name.startsWith("cvt")) return checked(BigInt.asIntN(BITS[name[3]], x));
  return {
    add: () => checked(sk + sx, flagged((uk + ux) >> BigInt(bits) === 1n)),
    sub: () => checked(sk - sx, flagged(uk >= ux)),
    neg: () => checked(-sx, flagged(ux === 0n)),
    mul: () => checked(sk * sx),
    div: () => (sx === 0n ? { psw: psw | divideByZero } : checked(sk / sx)),
    eq: () => ({ psw: flagged(sx === sk) }),
    lt: () => ({ psw: flagged(sx < sk) }),
    le: () => ({ psw: flagged(sx <= sk) }),
    ltu: () => ({ psw: flagged(ux < uk) }),
    leu: () => ({ psw: flagged(ux <= uk) }),
    and: () => plain(uk & ux),
    or: () => plain(uk | ux),
    xor: () => plain(uk ^ ux),
    not: () => plain(~ux),
    shf: () => plain(count < 0n ? uk >> -count : uk << count),
    mov: () => plain(x),
    ld: () => plain(x),
    tzc: () => plain(ux === 0n ? 64 : digits.length - 1 - digits.lastIndexOf("1")),
    plc: () => plain(digits.replaceAll("0", "").length),
    lop: () => plain(ux === 0n ? 64 : digits.length - 1),
  }[name]();
}
