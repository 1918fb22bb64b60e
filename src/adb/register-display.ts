import { PSW } from "../../engine/isa/psw.ts";
import { hex } from "../../support/text.ts";
import { threadName } from "../analysis/thread-name.ts";
import type { ThreadView } from "../debugger/session.ts";
import type { Context } from "./context.ts";
import { ADDRESS_REGISTERS, PC, PS, readRegister, type Register, SCALAR_REGISTERS } from "./registers.ts";

const FRAME_NAMES = ["XF", "EF", "LF", "SF"];

/** From the high bit to the low. */
function pswFlagNames(psw: number): string[] {
  return Object.entries(PSW).flatMap(([name, mask]) => {
    if (name === "FRL") return [FRAME_NAMES[(psw & mask) >>> 25]];
    return psw & mask ? [name] : [];
  });
}

/** One thread's block of `$r`. The wide form has a row for each pair of an address and a scalar register. */
export function showRegisters(context: Context, view: ThreadView, isWide: boolean = false): void {
  const { out } = context;
  const entry = (register: Register): string =>
    `${register.label}=${readRegister(context, register, view)
      .toString(16)
      .padStart(8 * register.cells, "0")}`;
  const place = context.namesOf(view.thread).symbolic(view.pc);
  const addresses = ADDRESS_REGISTERS.map(entry);
  const { executed } = context.process().state.contexts[view.thread.id];
  out.line(`${threadName(view.thread)}: register display`);
  out.line(place === undefined ? entry(PC) : `${entry(PC)} (${place})`);
  out.line(`${entry(PS)} (${pswFlagNames(Number(readRegister(context, PS, view))).join(",")})`);
  if (isWide)
    return out.rows(
      SCALAR_REGISTERS.flatMap((scalar, index) => [addresses[index], entry(scalar)]),
      2,
    );
  const timer = context.session.core ? [] : [`tt=${hex(executed, 8)}`];
  out.rows([...addresses.slice(0, 4), ...timer, ...addresses.slice(4)], 4 + timer.length);
  out.rows(SCALAR_REGISTERS.map(entry), 4);
}
