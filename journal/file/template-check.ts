// The fold and the WebAssembly that it generates trust a template, so every number in one is bounded here.
import { below, either, fields, flag, integer, listOf, oneOf, optional } from "../../support/shapes.ts";
import { type Shape, sized, text, where } from "../../support/shapes.ts";
import { MAXIMUM_ACCESSES, TEMPORARIES } from "../fold/micro-code.ts";
import { COMM_REGISTERS, COMM_STRIDE, REGISTER_CELLS } from "../state/registers.ts";
import { type Formula, isBlock, MAXIMUM_PREDICTORS, MAXIMUM_TEMPLATES } from "../stream/template.ts";
import type { Step, Store, Template, TemplateTable, VectorMove } from "../stream/template.ts";
import { CELL_NUMBER, V_REGISTER } from "./event-shapes.ts";
import { demand } from "./malformed.ts";
import { WORD } from "./row-shapes.ts";

/** With these two, a record's size fits a halfword and its rows fit the slack of a trace. */
const LONGEST_BLOCK = 256;
const MOST_STREAM_WORDS = 63;

const TEMPLATE_ID = where<number>(below(MAXIMUM_TEMPLATES), (id) => id > 0);
const SIZE = oneOf(1, 2, 4, 8);
const COMM_WORD = below(COMM_STRIDE);
const PAIR = below(REGISTER_CELLS - 1);
const SUCCESS = either(flag, fields({ flag: WORD }));

const isOperand: Shape = (value) =>
  Array.isArray(value) &&
  (value[0] === "cell"
    ? CELL_NUMBER(value[1])
    : value[0] === "comm"
      ? COMM_WORD(value[1])
      : value[0] === "load" && integer(value[1]) && (value[2] === 0 || value[2] === 1));
const ADJUSTMENT = oneOf("add", "and", "or", "xor", "shl", "shr", "sar");

const FORMULA: Shape = (value) => {
  if (!Array.isArray(value)) return integer(value);
  if (value[0] === "stream") return integer(value[1]);
  if (value[0] === "choose") return FORMULA(value[1]) && integer(value[2]) && integer(value[3]);
  return isOperand(value) || (ADJUSTMENT(value[0]) && FORMULA(value[1]) && integer(value[2]));
};

const OPERANDS = sized(isOperand, 0, 256);
const SOURCE = where<object>(
  fields({ register: optional(V_REGISTER), cell: optional(PAIR) }),
  (source) => "register" in source !== "cell" in source,
);
const MOVE = where<VectorMove>(
  fields({
    direction: oneOf("load", "store"),
    size: SIZE,
    address: FORMULA,
    index: optional(V_REGISTER),
    register: optional(V_REGISTER),
    cell: optional(PAIR),
  }),
  ({ direction, register, cell }) => register !== undefined || (direction === "store" && cell !== undefined),
);
const PREDICTION = fields({ operation: oneOf("add", "sub", "mul", "div"), operands: sized(SOURCE, 2) });

const STEP = fields({
  pc: WORD,
  next: FORMULA,
  stream: optional(sized(OPERANDS, 0, MOST_STREAM_WORDS)),
  loads: optional(listOf(fields({ address: FORMULA, size: SIZE }))),
  stores: optional(
    listOf(
      where<Store>(
        fields({ address: FORMULA, size: SIZE, words: listOf(FORMULA) }),
        ({ size, words }) => words.length === (size === 8 ? 2 : 1),
      ),
    ),
  ),
  writes: optional(sized(fields({ cell: CELL_NUMBER, size: oneOf(1, 2, 4), value: FORMULA }), 0, 64)),
  status: optional(fields({ clear: WORD, shift: below(32) })),
  comm: optional(
    fields({
      operation: text,
      index: where<Formula>(FORMULA, (index) => typeof index !== "number" || below(COMM_REGISTERS)(index)),
      writes: sized(fields({ word: COMM_WORD, value: FORMULA }), 0, 2 * COMM_STRIDE),
      success: SUCCESS,
    }),
  ),
  sync: optional(
    fields({ operation: text, address: FORMULA, argument: optional(FORMULA), success: SUCCESS }),
  ),
  vector: optional(
    fields({
      mask: optional(below(2)),
      move: optional(MOVE),
      result: optional(
        fields({
          register: V_REGISTER,
          size: SIZE,
          first: optional(FORMULA),
          prediction: optional(PREDICTION),
        }),
      ),
      sources: optional(sized(V_REGISTER, 0, 8)),
      inputs: optional(OPERANDS),
    }),
  ),
  role: optional(oneOf("call", "return")),
});

/** Follows a step in the order in which it is played: each operand must exist by then, and scratch cells suffice. */
function isPlayable(step: Step): boolean {
  const { stream = [], loads = [], stores = [], writes = [], comm, sync, vector } = step;
  let temporaries = stream.length;
  let loaded = 0;
  const sum = (formula: Formula): boolean => {
    if (typeof formula === "number") return true;
    switch (formula[0]) {
      case "cell":
        return true;
      case "stream":
        return formula[1] >= 0 && formula[1] < stream.length;
      case "load":
        return formula[1] >= 0 && formula[1] < loaded && (formula[2] === 0 || loads[formula[1]].size === 8);
      case "comm":
        temporaries++;
        return comm !== undefined;
      case "add":
        return sum(formula[1]);
      default:
        temporaries++;
        return slot(formula[1]);
    }
  };
  const slot = (formula: Formula): boolean => {
    if (typeof formula === "number" || formula[0] === "add" || formula[0] === "choose") temporaries++;
    return sum(formula);
  };
  for (const { address, size } of loads) {
    if (!sum(address)) return false;
    temporaries += size === 8 ? 2 : 1;
    loaded++;
  }
  // A cell that is written may have to be saved first.
  temporaries += writes.length;
  return (
    sum(step.next) &&
    stream.every((operands) => operands.every(sum)) &&
    stores.every(({ address, words }) => sum(address) && words.every(slot)) &&
    writes.every(({ size, value }) => (size === 4 ? sum(value) : slot(value))) &&
    (!comm || (slot(comm.index) && comm.writes.every(({ value }) => slot(value)))) &&
    (!sync || (sum(sync.address) && sum(sync.argument ?? 0))) &&
    (!vector ||
      [vector.move?.address ?? 0, vector.result?.first ?? 0, ...(vector.inputs ?? [])].every(slot)) &&
    loads.length + stores.length <= MAXIMUM_ACCESSES &&
    temporaries <= TEMPORARIES
  );
}

const LISTED = where<unknown[]>(Array.isArray, ([id]) => TEMPLATE_ID(id));
const BLOCK = sized(TEMPLATE_ID, 1, LONGEST_BLOCK);

/** Adds the column of a `templates` frame to the table. */
export function defineTemplates(table: TemplateTable, list: unknown): void {
  demand(listOf(LISTED)(list), "a template has no valid id");
  const isScalarStep = (id: number): boolean =>
    table.has(id) && !isBlock(table.get(id)) && table.step(id).vector === undefined;
  for (const [id, template] of list as [number, Template][]) {
    demand(!table.has(id), `template ${id} is defined twice`);
    if (isBlock(template))
      demand(BLOCK(template) && template.every(isScalarStep), `template ${id} is not a valid block`);
    else demand(STEP(template) && isPlayable(template), `template ${id} is not a valid step`);
    table.define(id, template);
    demand(table.predictors <= MAXIMUM_PREDICTORS, "the templates have too many stream words");
  }
}
