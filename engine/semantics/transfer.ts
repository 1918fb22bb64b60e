import { CELL, SP } from "../../journal/state/registers.ts";
import { PSW } from "../isa/psw.ts";
import type { Description, Operands } from "./operands.ts";
import { binary, cell, constant, pair, plus, type Value, ZERO } from "./values.ts";

function load(o: Operands): void {
  if (!o.isImmediate) o.result(o.effects.load(o.effectiveAddress(), o.size));
  else if (o.suffix === "u") o.effects.write(o.target + 1, 4, o.source(4));
  else if (o.suffix === "d") o.result(pair(o.source(4), ZERO));
  else o.result(o.source());
}

export function push(o: Operands, value: Value, size: number): void {
  const top = plus(cell(SP), -size);
  o.effects.store(top, size, value);
  o.effects.write(SP, 4, top);
}

export function pop(o: Operands, size: number): Value {
  o.effects.write(SP, 4, plus(cell(SP), size));
  return o.effects.load(cell(SP), size);
}

/** The live psw never holds a frame length. */
export function setPsw(o: Operands, value: Value): void {
  o.effects.write(CELL.psw, 4, binary("and", value, ~PSW.FRL));
}

function move(o: Operands): void {
  const [from, to] = o.forms;
  if (to === "psw") setPsw(o, o.old());
  else if (from === "psw") o.result(cell(CELL.psw));
  else if (from === "pc") o.result(constant(o.fallThrough));
  else if (from === "Aj") o.result(o.source(4), 4);
  else if (from === "Sj") o.result(o.source());
  else if (from === "tid" || from === "cpuid") o.effects.trap = { kind: "tid", cell: o.target };
  else if (from === "ttr" || from === "toc") o.effects.trap = { kind: from, cell: o.target };
  else o.result(pair(ZERO, ZERO));
}

export const TRANSFER: Readonly<Record<string, Description>> = {
  ld: load,
  st: (o) => o.effects.store(o.effectiveAddress(), o.size, o.old()),
  ldea: (o) => o.result(o.effectiveAddress(), 4),
  mov: move,
  psh: (o) => push(o, o.old(), o.size),
  pshea: (o) => push(o, o.effectiveAddress(), 4),
  pop: (o) => o.result(pop(o, o.size)),
};
