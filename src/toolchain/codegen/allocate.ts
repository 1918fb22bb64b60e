/** Linear-scan register allocation. A value that cannot keep a register all its life lives in the frame. */
import type { Frame } from "./frame.ts";
import { registerIn, type Bank, type Instruction, type Memory, type Register } from "./instructions.ts";
import { rewriteSpills } from "./spills.ts";

const NAMES: Readonly<Record<Bank, readonly string[]>> = {
  a: ["a1", "a2", "a3", "a4", "a5"],
  s: ["s0", "s1", "s2", "s3", "s4", "s5", "s6", "s7"],
};

interface Interval {
  readonly register: Register;
  readonly start: number;
  end: number;
  crossesCall: boolean;
}

/** Names every register, and returns the code with the loads and stores that this took. */
export function allocateRegisters(code: readonly Instruction[], frame: Frame): readonly Instruction[] {
  const carriers = new Set<Register>();
  for (;;) {
    const intervals = findIntervals(code);
    const acrossCalls = [...intervals.values()].filter(({ crossesCall }) => crossesCall);
    const spilled = acrossCalls.length > 0 ? acrossCalls : scan(code, intervals, carriers);
    if (spilled.length === 0) return code;
    code = rewriteSpills(code, findHomes(spilled, frame), carriers);
  }
}

/** In order of their starts. */
function findIntervals(code: readonly Instruction[]): Map<Register, Interval> {
  const intervals = new Map<Register, Interval>();
  let lastCall = -1;
  code.forEach(({ role, operands }, index) => {
    for (const operand of operands) {
      const register = registerIn(operand);
      if (!register || register.fixed) continue;
      const interval = intervals.get(register);
      if (interval) {
        interval.end = index;
        interval.crossesCall = lastCall > interval.start;
      } else {
        intervals.set(register, { register, start: index, end: index, crossesCall: false });
      }
    }
    if (role === "call") lastCall = index;
  });
  return intervals;
}

/** Returns the intervals that found no room. `carriers` hold spilled values, and are never spilled. */
function scan(
  code: readonly Instruction[],
  intervals: ReadonlyMap<Register, Interval>,
  carriers: ReadonlySet<Register>,
): Interval[] {
  const holders = new Map<string, Interval>();
  const spilled: Interval[] = [];
  for (const interval of intervals.values()) {
    const { register, start } = interval;
    // An interval opens with a result, which may take the register of a source that ends there.
    const isFree = (name: string): boolean => (holders.get(name)?.end ?? start) <= start;
    const { role, operands } = code[start];
    const source = role === "move" ? registerIn(operands[0])?.name : undefined;
    const names = NAMES[register.bank];
    let name = source !== undefined && names.includes(source) && isFree(source) ? source : names.find(isFree);
    if (name === undefined) {
      const victim = [...names.flatMap((each) => holders.get(each) ?? []), interval]
        .filter((each) => !carriers.has(each.register))
        .reduce((worst, each) => (isBetterSpilled(each, worst) ? each : worst));
      spilled.push(victim);
      if (victim === interval) continue;
      name = victim.register.name;
    }
    register.name = name;
    holders.set(name, interval);
  }
  return spilled.sort((one, other) => one.start - other.start);
}

function isBetterSpilled(one: Interval, other: Interval): boolean {
  return one.end === other.end ? one.start < other.start : one.end > other.end;
}

/** Intervals that do not overlap share a home. */
function findHomes(spilled: readonly Interval[], frame: Frame): Map<Register, Memory> {
  const homes = new Map<Register, Memory>();
  const pool: { place: Memory; takenUntil: number }[] = [];
  for (const { register, start, end } of spilled) {
    let home = pool.find(({ takenUntil }) => takenUntil < start);
    if (!home) pool.push((home = { place: frame.reserve(8), takenUntil: end }));
    home.takenUntil = end;
    homes.set(register, home.place);
  }
  return homes;
}
