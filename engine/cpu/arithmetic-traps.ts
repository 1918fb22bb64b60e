import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";

const TRAPS: readonly (readonly [error: number, enable: number, fault: Fault])[] = [
  [PSW.ADZ | PSW.SDZ, PSW.DZE, "integerDivide"],
  [PSW.RO, PSW.FE, "reservedOperand"],
  [PSW.FDZ, PSW.FE, "floatDivide"],
  [PSW.OV, PSW.FE, "floatOverflow"],
  [PSW.UN, PSW.FUE, "floatUnderflow"],
  [PSW.AIV | PSW.SIV, PSW.IVE, "integerOverflow"],
];

/** By intrinsic error code. */
const INTRINSIC_TRAPS: readonly Fault[] = ["sqrt", "exp", "ln", "sin", "cos"];

/** The trap, if any, for the error bits that one instruction raised. */
export function arithmeticTrap(raised: number, psw: number): Fault | undefined {
  if ((raised & PSW.FIN) !== 0 && (psw & PSW.INE) !== 0) return INTRINSIC_TRAPS[raised & PSW.IEC];
  return TRAPS.find(([error, enable]) => (raised & error) !== 0 && (psw & enable) !== 0)?.[2];
}
