import { CELL, scalarCell } from "../../journal/state/registers.ts";
import { VECTOR_ELEMENTS } from "../../journal/state/vectors.ts";
import { SCALAR_FLAGS } from "./effects.ts";
import { type Description, type Operands, register } from "./operands.ts";
import { binary, cell, constant, high, low, ONE, pair, plus, select, type Value, ZERO } from "./values.ts";

// The rows that touch no v register. They are ordinary descriptions, and are translated like any other.

function setLength(o: Operands, length: Value): void {
  const capped = select(binary("lt", length, VECTOR_ELEMENTS), length, constant(VECTOR_ELEMENTS));
  o.effects.write(CELL.vl, 4, select(binary("lt", length, 0), ZERO, capped));
}

function setNamed(o: Operands, name: string, value: Value): void {
  if (name === "vl") setLength(o, value);
  else o.effects.write(CELL[name as "vs" | "vml" | "vmu"], o.size, value);
}

function load(o: Operands): void {
  if (o.isImmediate) return setNamed(o, o.forms[1], o.source());
  const address = o.effectiveAddress();
  const first = o.effects.load(address, 8);
  if (o.forms[1] === "vls") {
    o.effects.write(CELL.vs, 4, high(first));
    return setLength(o, low(first));
  }
  o.effects.write(CELL.vmu, 8, first);
  o.effects.write(CELL.vml, 8, o.effects.load(plus(address, 8), 8));
}

function store(o: Operands): void {
  const address = o.effectiveAddress();
  if (o.forms[0] === "vls") return o.effects.store(address, 8, pair(cell(CELL.vs), cell(CELL.vl)));
  o.effects.store(address, 8, register(CELL.vmu, 8));
  o.effects.store(plus(address, 8), 8, register(CELL.vml, 8));
}

function moveHalf(o: Operands): void {
  const isUpper = binary("and", cell(scalarCell(o.instruction.j)), 1);
  for (const word of [0, 1]) {
    const [lower, upper, scalar] = [CELL.vml + word, CELL.vmu + word, o.target + word];
    if (o.forms[1] === "vm") o.effects.write(scalar, 4, select(isUpper, cell(upper), cell(lower)));
    else {
      o.effects.write(lower, 4, select(isUpper, cell(lower), cell(scalar)));
      o.effects.write(upper, 4, select(isUpper, cell(scalar), cell(upper)));
    }
  }
}

function move(o: Operands): void {
  const [from, to] = o.forms;
  if (from === "Sj") moveHalf(o);
  else if (to.startsWith("v")) setNamed(o, to, o.old());
  else o.result(register(CELL[from as "vl" | "vs" | "vml" | "vmu"], o.size));
}

function countMask(o: Operands): void {
  const words = [0, 1, 2, 3].map((word) => {
    const bits = binary("xor", cell(CELL.vml + word), o.suffix === "f" ? -1 : 0);
    const wanted = plus(cell(CELL.vl), -32 * word);
    const some = binary("and", bits, plus(binary("shl", ONE, wanted), -1));
    return select(binary("lt", wanted, 0), ZERO, select(binary("lt", wanted, 32), some, bits));
  });
  const ones = (word: number): Value => ({
    op: "popcnt",
    wide: false,
    a: pair(words[word + 1], words[word]),
  });
  o.result(pair(ZERO, plus(ones(0), ones(2))));
}

export const VECTOR_CONTROL: Readonly<Record<string, Description>> = {
  ld: load,
  st: store,
  mov: move,
  plc: countMask,
  tstvv: (o) => void (o.effects.status = { flags: SCALAR_FLAGS, carry: ONE }),
};
