/** Turns a switch into a binary search whose leaves are jump tables or short runs of comparisons. */
import { binary, compare, convert, integer } from "../ir/expressions.ts";
import {
  labelName,
  type Expression,
  type Patch,
  type Switch,
  type SwitchCase,
  type Temporary,
} from "../ir/ir.ts";
import { selectBranch } from "./conditions.ts";
import type { Emitter } from "./emitter.ts";
import { selectValue } from "./values.ts";

const FEWEST_CASES_IN_TABLE = 4;
const MOST_ENTRIES_PER_CASE = 8n;

export function selectSwitch(emitter: Emitter, statement: Switch): void {
  const value = hold(emitter, statement.value);
  const otherwise = labelName(statement.otherwise);
  const search = (cases: readonly SwitchCase[]): void => {
    if (cases.length < FEWEST_CASES_IN_TABLE) {
      for (const each of cases) testCase(emitter, value, each);
      return emitter.perform("jbr", otherwise);
    }
    const span = cases[cases.length - 1].high - cases[0].low;
    if (span < BigInt(cases.length) * MOST_ENTRIES_PER_CASE)
      return jumpThroughTable(emitter, value, cases, otherwise);
    const middle = cases.length >> 1;
    const upper = emitter.module.newLabel();
    const pivot = integer(value.type, cases[middle].low);
    selectBranch(emitter, compare(statement.signed ? "ge" : "geu", value, pivot), upper);
    search(cases.slice(0, middle));
    emitter.place(upper);
    search(cases.slice(middle));
  };
  search(statement.cases);
}

function hold(emitter: Emitter, value: Expression): Temporary {
  const temporary: Temporary = { kind: "temporary", type: value.type };
  const register = selectValue(emitter, value);
  register.shared = true;
  emitter.temporaries.set(temporary, register);
  return temporary;
}

function testCase(emitter: Emitter, value: Temporary, { low, high, target }: SwitchCase): void {
  const first = integer(value.type, low);
  const condition =
    low === high
      ? compare("eq", value, first)
      : compare("leu", binary("sub", value, first), integer(value.type, high - low));
  selectBranch(emitter, condition, labelName(target));
}

function jumpThroughTable(
  emitter: Emitter,
  value: Temporary,
  cases: readonly SwitchCase[],
  otherwise: string,
): void {
  // A few more entries are cheaper than a subtraction.
  const first = cases[0].low > 0n && cases[0].low < MOST_ENTRIES_PER_CASE ? 0n : cases[0].low;
  const length = Number(cases[cases.length - 1].high - first) + 1;
  const targets = new Array<string>(length).fill(otherwise);
  for (const { low, high, target } of cases) {
    targets.fill(labelName(target), Number(low - first), Number(high - first) + 1);
  }
  const table = emitter.module.newLabel();
  const patches = new Map<number, Patch>();
  targets.forEach((symbol, entry) => patches.set(entry * 4, { kind: "address", symbol, offset: 0 }));
  const size = length * 4;
  const image = { bytes: new Uint8Array(size), patches };
  emitter.module.data.push({ name: table, exported: false, storage: "read-only", size, alignment: 4, image });

  const index = hold(emitter, binary("sub", value, integer(value.type, first)));
  selectBranch(emitter, compare("geu", index, integer(value.type, length)), otherwise);
  const base = selectValue(emitter, binary("shl", convert("i32", index, false), integer("i32", 2)), "a");
  emitter.perform("jmp", { kind: "memory", symbol: table, offset: 0, base, indirect: true });
}
