import { CELL, FP, SP } from "../../journal/state/registers.ts";
import { CLEARED_BY_CALL, EXTENDED_FRAME, type FrameLayout, LONG_FRAME } from "../isa/frames.ts";
import { SAVED_PSW_OFFSET, SHORT_FRAME } from "../isa/frames.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import { passGate } from "./gates.ts";
import { type Description, type Operands, register } from "./operands.ts";
import { pop, push, setPsw } from "./transfer.ts";
import { binary, cell, constant, flag, ONE, plus, select, type Value } from "./values.ts";

const RING_SHIFT = 29;

function jump(test: Value): Description {
  return (o) => {
    const target = o.forms[0] === "rel" ? constant(o.instruction.value) : o.effectiveAddress();
    const onward = constant(o.fallThrough);
    o.effects.next = o.suffix === "f" ? select(test, onward, target) : select(test, target, onward);
  };
}

function call({ lengthCode, slots, size }: FrameLayout): Description {
  return (o) => {
    const { effects } = o;
    const frame = plus(cell(SP), -size);
    effects.next = o.effectiveAddress();
    effects.role = "call";
    for (const slot of slots) {
      let value = register(slot.cell, slot.size);
      if (slot.cell === CELL.pc) value = constant(o.fallThrough);
      if (slot.cell === CELL.psw) value = binary("or", value, lengthCode);
      effects.store(plus(frame, slot.offset), slot.size, value);
    }
    effects.write(FP, 4, frame);
    effects.write(SP, 4, frame);
    effects.write(CELL.psw, 4, binary("and", cell(CELL.psw), ~CLEARED_BY_CALL));
  };
}

function returnFromCall(o: Operands): void {
  const { effects } = o;
  const psw = effects.load(plus(cell(FP), SAVED_PSW_OFFSET), 4);
  const layout = [SHORT_FRAME, LONG_FRAME, EXTENDED_FRAME].find(({ lengthCode }) =>
    effects.usually(binary("eq", binary("and", psw, PSW.FRL), lengthCode)),
  );
  if (layout === undefined) return fault("frameLength")(o);
  effects.role = "return";
  effects.write(SP, 4, plus(cell(FP), layout.size));
  setPsw(o, psw);
  for (const slot of layout.slots) {
    if (slot.cell === CELL.psw) continue;
    const saved = effects.load(plus(cell(FP), slot.offset), slot.size);
    if (slot.cell === CELL.pc) effects.next = saved;
    else effects.write(slot.cell, slot.size, saved);
  }
}

function quickCall(o: Operands): void {
  o.effects.next = o.effectiveAddress();
  o.effects.role = "call";
  push(o, constant(o.fallThrough), 4);
}

function quickReturn(o: Operands): void {
  o.effects.next = pop(o, 4);
  o.effects.role = "return";
}

function systemCall(o: Operands): void {
  const { value } = o.instruction;
  if (value >>> RING_SHIFT !== 0) o.effects.fault = "gate";
  else if (!passGate(o, value)) o.effects.trap = { kind: "sysc", call: value };
}

function postRequest(kind: "spawn" | "pfork"): Description {
  return (o) => {
    o.effects.trap = { kind, stackCell: o.target, operand: o.effectiveAddress() };
  };
}

function trap(kind: "join" | "cfork" | "wfork"): Description {
  return (o) => {
    o.effects.trap = { kind };
  };
}

function fault(kind: Fault): Description {
  return (o) => {
    o.effects.fault = kind;
  };
}

/** Memory is sequentially consistent and translations are dropped when code changes, so these are no-ops. */
const nothing: Description = () => undefined;

export const CONTROL: Readonly<Record<string, Description>> = {
  br: jump(ONE),
  jmp: jump(ONE),
  bri: jump(ONE),
  jmpi: jump(ONE),
  bra: jump(flag(PSW.C)),
  jmpa: jump(flag(PSW.C)),
  brs: jump(flag(PSW.SC)),
  jmps: jump(flag(PSW.SC)),
  call: call(LONG_FRAME),
  calls: call(SHORT_FRAME),
  callq: quickCall,
  rtn: returnFromCall,
  rtnq: quickReturn,
  sysc: systemCall,
  spawn: postRequest("spawn"),
  pfork: postRequest("pfork"),
  join: trap("join"),
  cfork: trap("cfork"),
  wfork: trap("wfork"),
  idle: trap("wfork"),
  exit: fault("exitInstruction"),
  bkpt: fault("breakpoint"),
  pbkpt: fault("processBreakpoint"),
  trap: fault("trap"),
  nop: nothing,
  pich: nothing,
  plch: nothing,
  msync: nothing,
};
