/**
 * A thread's scalar registers are a row of 32-bit cells. A 64-bit register takes two, low word first,
 * so that templates and the fold never need more than 32-bit arithmetic.
 */
export const CELL = { pc: 0, psw: 1, a0: 2, s0: 10, vl: 26, vs: 27, vml: 28, vmu: 30 } as const;
export const REGISTER_CELLS = 32;

export const addressCell = (register: number): number => CELL.a0 + register;
export const scalarCell = (register: number): number => CELL.s0 + 2 * register;

export const SP = addressCell(0);
export const AP = addressCell(6);
export const FP = addressCell(7);

export interface RegisterName {
  readonly name: string;
  readonly cell: number;
  readonly cells: 1 | 2;
}

const eight = [0, 1, 2, 3, 4, 5, 6, 7];

export const REGISTERS: readonly RegisterName[] = [
  { name: "pc", cell: CELL.pc, cells: 1 },
  { name: "psw", cell: CELL.psw, cells: 1 },
  ...eight.map((n): RegisterName => ({ name: `a${n}`, cell: addressCell(n), cells: 1 })),
  ...eight.map((n): RegisterName => ({ name: `s${n}`, cell: scalarCell(n), cells: 2 })),
  { name: "vl", cell: CELL.vl, cells: 1 },
  { name: "vs", cell: CELL.vs, cells: 1 },
  { name: "vml", cell: CELL.vml, cells: 2 },
  { name: "vmu", cell: CELL.vmu, cells: 2 },
];

/** The register that each cell is part of. */
export const REGISTER_OF_CELL: readonly RegisterName[] = REGISTERS.flatMap((register) =>
  register.cells === 1 ? [register] : [register, register],
);

/** The unsigned value of `count` cells from `cell` on. */
export function cellValue(cells: ArrayLike<number>, cell: number, count: 1 | 2): bigint {
  const low = BigInt(cells[cell] >>> 0);
  return count === 1 ? low : (BigInt(cells[cell + 1] >>> 0) << 32n) | low;
}

export const lowWord = (value: bigint): number => Number(BigInt.asIntN(32, value));
export const highWord = (value: bigint): number => Number(BigInt.asIntN(32, value >> 32n));

/** A job's communication registers: for each its low word, its high word and its lock bit. */
export const COMM_REGISTERS = 64;
export const COMM_STRIDE = 3;
export const COMM_LOCK = 2;
export const COMM_CELLS = COMM_REGISTERS * COMM_STRIDE;

export interface CommRegister {
  readonly value: bigint;
  readonly locked: boolean;
}

export function commRegister(cells: ArrayLike<number>, index: number): CommRegister {
  const first = index * COMM_STRIDE;
  return { value: cellValue(cells, first, 2), locked: cells[first + COMM_LOCK] !== 0 };
}
