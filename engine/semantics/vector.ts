import { maskBit } from "../../journal/state/lanes.ts";
import { addressCell, CELL, scalarCell } from "../../journal/state/registers.ts";
import { VECTOR_ELEMENTS, vectorWord } from "../../journal/state/vectors.ts";
import type { Prediction, VectorMove, VectorSource } from "../../journal/stream/template.ts";
import type { FloatOperation, FloatSize } from "../float/arithmetic.ts";
import { compareRow, type FloatReduction, floatRow, reduceRow, truncateRow } from "../vector/floats.ts";
import { integerElement, IntegerOperation, integerOrder, resizeInteger } from "../vector/integers.ts";
import type { VectorEffect, VectorUnit } from "../vector/unit.ts";
import { type Operands, SUFFIX_SIZES } from "./operands.ts";
import { binary, cell, type Value, ZERO } from "./values.ts";
import { VECTOR_CONTROL } from "./vector-control.ts";

/** A row that has a v register, as its description sees it. */
interface Vector {
  readonly o: Operands;
  /** Of the result's elements. */
  readonly size: number;
  readonly k: number;
  /** The operands that are V or S registers, in assembly order. */
  readonly registers: readonly VectorSource[];
}

type VectorDescription = (vector: Vector) => VectorEffect;
type Compute = (unit: VectorUnit) => number;

const VM_CELLS = [0, 1, 2, 3].map((word) => CELL.vml + word);

function scalarResult(k: number, size: number): VectorEffect["scalars"] {
  const low = { cell: scalarCell(k), size: Math.min(size, 4) };
  return size === 8 ? [low, { cell: low.cell + 1, size: 4 }] : [low];
}

function transfer(direction: VectorMove["direction"], isIndexed: boolean): VectorDescription {
  return ({ o, size, k }) => {
    const data = o.forms.includes("Sk") ? { cell: scalarCell(k) } : { register: k };
    const place = isIndexed
      ? { address: cell(addressCell(5)), index: o.instruction.j }
      : { address: o.effectiveAddress() };
    return { move: { direction, size, ...data, ...place } };
  };
}

/** Vk takes one result for each element of the operands before it. */
function intoVk({ size, k, registers }: Vector, compute: Compute, raises: boolean): VectorEffect {
  return { operands: registers.slice(0, -1), compute, result: { register: k, size }, raises };
}

function integers(operation: IntegerOperation, { size, k }: Vector): Compute {
  return ({ x, y, out, count, lanes }) => {
    // An element whose divisor is zero keeps its value.
    if (operation === IntegerOperation.Div) lanes.fetch(k, out.words);
    let errors = 0;
    for (let at = 0; at < 2 * count; at += 2)
      errors |= integerElement(operation, size, out.words, x.words, at, y.words, at);
    return errors;
  };
}

const floats: VectorDescription = (v) => {
  const { o, size, k, registers } = v;
  const effect = intoVk(v, (unit) => floatRow(o.name as FloatOperation, size as FloatSize, size, unit), true);
  if (registers.length < 3) return effect;
  const prediction = { operation: o.name as Prediction["operation"], operands: effect.operands! };
  const compute: Compute = (unit) =>
    unit.lanes.rows.calculate(prediction.operation, size, !unit.ieee, unit.count) ? 0 : effect.compute!(unit);
  return { ...effect, compute, result: { register: k, size, prediction } };
};

function arithmetic(operation: IntegerOperation): VectorDescription {
  return (v) => (v.o.isFloat ? floats(v) : intoVk(v, integers(operation, v), true));
}

function logic(operation: IntegerOperation): VectorDescription {
  return (v) => intoVk(v, integers(operation, v), false);
}

const shift: VectorDescription = (v) => ({
  ...logic(IntegerOperation.Shift)(v),
  ...(v.registers.length === 2 && { operands: v.registers.toReversed() }),
});

const convert: VectorDescription = (v) => {
  const { o, size } = v;
  const letter = o.name.slice(-1);
  const from = SUFFIX_SIZES[letter] as FloatSize;
  if (letter === "s" || letter === "d")
    return intoVk(
      v,
      (unit) => (o.isFloat ? floatRow("resize", from, size, unit) : truncateRow(from, size, unit)),
      true,
    );
  const resize = ({ x, count }: VectorUnit, to: number, into: Int32Array): number => {
    let errors = 0;
    for (let at = 0; at < 2 * count; at += 2) errors |= resizeInteger(from, to, into, x.words, at);
    return errors;
  };
  if (!o.isFloat) return intoVk(v, (unit) => resize(unit, size, unit.out.words), from > size);
  const toFloat: Compute = (unit) => {
    if (from < 8) resize(unit, 8, unit.x.words);
    return floatRow("fromLong", size as FloatSize, size, unit);
  };
  return intoVk(v, toFloat, false);
};

function compareIntegers(relation: string, size: number, { x, y, out, count }: VectorUnit): number {
  for (let at = 0; at < 2 * count; at += 2) {
    const order = integerOrder(size, x.words, at, y.words, at);
    out.words[at] = Number(order < 0 ? relation !== "eq" : order === 0 && relation !== "lt");
  }
  return 0;
}

/** Turns the truth values in `out` into the four words of the new vm. */
function packMask({ machine: { cells }, lanes, out: { words }, y }: VectorUnit): void {
  const length = cells[CELL.vl];
  const mask = y.words;
  for (let word = 0; word < VM_CELLS.length; word++) {
    const inUse = length <= 0 ? 32 : Math.max(0, length - 32 * word);
    mask[word] = cells[CELL.vml + word] & (inUse >= 32 ? -1 : (1 << inUse) - 1);
  }
  for (let lane = 0; lane < lanes.count; lane++) {
    const element = lanes.elements[lane];
    mask[element >> 5] = (mask[element >> 5] & ~(1 << element)) | (words[2 * lane] << element);
  }
  words.set(mask.subarray(0, VM_CELLS.length));
}

const compare: VectorDescription = ({ o, size, registers }) => ({
  operands: registers,
  scalars: VM_CELLS.map((cell) => ({ cell, size: 4 })),
  raises: o.isFloat,
  compute: (unit) => {
    const relation = o.name as "eq" | "lt" | "le";
    const errors = o.isFloat
      ? compareRow(relation, size as FloatSize, unit)
      : compareIntegers(relation, size, unit);
    packMask(unit);
    return errors;
  },
});

function reduction(integer: IntegerOperation, float?: FloatReduction): VectorDescription {
  return ({ o, size, k }) => ({
    operands: [{ cell: scalarCell(k) }, { register: k }],
    scalars: scalarResult(k, size),
    raises: o.isFloat || integer === IntegerOperation.Add || integer === IntegerOperation.Mul,
    compute: (unit) => {
      const { y, out, count, machine } = unit;
      out.words[0] = machine.cells[scalarCell(k)];
      out.words[1] = machine.cells[scalarCell(k) + 1];
      if (o.isFloat && count > 0) return reduceRow(float!, size as FloatSize, unit);
      let errors = 0;
      for (let at = 0; at < 2 * count; at += 2)
        errors |= integerElement(integer, size, out.words, out.words, 0, y.words, at);
      return errors;
    },
  });
}

/** `mask` takes each element from the same place in one source, `merg` from the next unused place. */
const choose: VectorDescription = (v) => {
  const [merges, wanted] = [v.o.name === "merg", Number(v.o.suffix === "t")];
  const compute: Compute = ({ x, y, out, count, machine }) => {
    for (let n = 0, fromY = 0; n < count; n++) {
      const takesY = maskBit(machine.cells, n) === wanted;
      const { words } = takesY ? y : x;
      const place = !merges ? n : takesY ? fromY++ : n - fromY;
      out.words[2 * n] = words[2 * place];
      out.words[2 * n + 1] = words[2 * place + 1];
    }
    return 0;
  };
  return { ...intoVk(v, compute, false), cells: VM_CELLS };
};

function copyRow({ x, out }: VectorUnit): number {
  out.words.set(x.words);
  return 0;
}

const compress: VectorDescription = (v) => ({
  ...intoVk(v, copyRow, false),
  result: { register: v.k, size: 8, first: ZERO },
});

const expand: VectorDescription = (v) => {
  const first = vectorWord(v.o.instruction.j);
  const compute: Compute = ({ machine, out, count }) => {
    out.words.set(machine.vectorsOf().subarray(first, first + 2 * count));
    return 0;
  };
  return intoVk(v, compute, false);
};

const moveElement: VectorDescription = ({ o, k, registers: [source] }) => {
  const number = scalarCell(o.instruction.j);
  const compute: Compute = (unit) => {
    const { machine, out } = unit;
    const [words, at] =
      "cell" in source
        ? [machine.cells, source.cell]
        : [machine.vectorsOf(), vectorWord(source.register, machine.cells[number] & (VECTOR_ELEMENTS - 1))];
    out.words.set(words.subarray(at, at + 2));
    unit.count = 1;
    return 0;
  };
  const first: Value = binary("and", cell(number), VECTOR_ELEMENTS - 1);
  const target =
    "cell" in source ? { result: { register: k, size: 8, first } } : { scalars: scalarResult(k, 8) };
  return { operands: [source], cells: [number], compute, ...target };
};

const named = (names: string, description: VectorDescription): Record<string, VectorDescription> =>
  Object.fromEntries(names.split(" ").map((name) => [name, description]));

const VECTOR: Readonly<Record<string, VectorDescription>> = {
  ld: transfer("load", false),
  ldvi: transfer("load", true),
  ...named("st ste", transfer("store", false)),
  stvi: transfer("store", true),
  add: arithmetic(IntegerOperation.Add),
  sub: arithmetic(IntegerOperation.Sub),
  mul: arithmetic(IntegerOperation.Mul),
  div: arithmetic(IntegerOperation.Div),
  neg: arithmetic(IntegerOperation.Neg),
  ...named("sqrt frint", floats),
  and: logic(IntegerOperation.And),
  or: logic(IntegerOperation.Or),
  xor: logic(IntegerOperation.Xor),
  not: logic(IntegerOperation.Not),
  tzc: logic(IntegerOperation.TrailingZeros),
  lop: logic(IntegerOperation.LeadingOne),
  plc: logic(IntegerOperation.Ones),
  shf: shift,
  ...named("cvtb cvth cvtw cvtl cvts cvtd", convert),
  ...named("eq lt le", compare),
  sum: reduction(IntegerOperation.Add, "add"),
  prod: reduction(IntegerOperation.Mul, "mul"),
  max: reduction(IntegerOperation.Max, "max"),
  min: reduction(IntegerOperation.Min, "min"),
  all: reduction(IntegerOperation.And),
  any: reduction(IntegerOperation.Or),
  parity: reduction(IntegerOperation.Xor),
  ...named("mask merg", choose),
  cprs: compress,
  xpnd: expand,
  mov: moveElement,
};

/** Describes any row of the class `vector`. */
export function describeVector(o: Operands): void {
  const { instruction, forms, name } = o;
  if (name !== "ste" && !forms.some((form) => form.startsWith("V"))) return VECTOR_CONTROL[name](o);
  const registers = forms.flatMap((form): VectorSource[] => {
    const number = instruction[form[1] as "i" | "j" | "k"];
    return form[0] === "V" ? [{ register: number }] : form[0] === "S" ? [{ cell: scalarCell(number) }] : [];
  });
  const { mnemonic, prefix } = instruction.opcode!;
  // Without a prefix, a final .t or .f is part of the operation's name, except that `cprs` selects by it too.
  const isMasked = /\.[tf]$/.test(mnemonic) && (prefix !== 0 || name === "cprs");
  o.effects.vector = {
    ...VECTOR[name]({ o, size: SUFFIX_SIZES[o.suffix] ?? 8, k: instruction.k, registers }),
    ...(isMasked && { mask: Number(mnemonic.endsWith("t")) }),
  };
}
