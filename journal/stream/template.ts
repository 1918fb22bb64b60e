import { UserError } from "../../support/errors.ts";

/** A value that exists before an instruction has computed anything. */
export type Operand =
  | readonly ["cell", number]
  /** Of the step's nth load, the low (0) or high (1) word. */
  | readonly ["load", number, number]
  /** The low word (0), high word (1) or lock bit (2) of the step's communication register. */
  | readonly ["comm", number];

export type Adjustment = "add" | "and" | "or" | "xor" | "shl" | "shr" | "sar";

/**
 * How the fold gets a 32-bit value: it is a constant, or follows in the stream, or is a copy of one operand
 * adjusted by constants. Whatever takes two operands to compute is in the stream.
 */
export type Formula =
  | number
  | Operand
  | readonly ["stream", number]
  | readonly [Adjustment, Formula, number]
  /** The first constant if the formula is not 0, else the second. */
  | readonly ["choose", Formula, number, number];

export interface Load {
  readonly address: Formula;
  readonly size: number;
}

export interface Store extends Load {
  /** The low word, then for 8 bytes the high word. */
  readonly words: readonly Formula[];
}

export interface CellWrite {
  readonly cell: number;
  /** How many low bytes change: 1, 2 or 4. */
  readonly size: number;
  readonly value: Formula;
}

/** Whether an operation succeeded is known beforehand, or is this bit of the psw afterwards. */
export type Success = boolean | { readonly flag: number };

export function succeeded(success: Success, psw: number): boolean {
  return typeof success === "boolean" ? success : (psw & success.flag) !== 0;
}

/** A copy between memory and a v register, or to memory from the 64-bit register at `cell`. */
export interface VectorMove<Word = Formula> {
  readonly direction: "load" | "store";
  readonly size: number;
  /** Element n is at this plus n times vs, or plus the low word of element n of the v register `index`. */
  readonly address: Word;
  readonly index?: number;
  readonly register?: number;
  readonly cell?: number;
}

/** A v register, or for every element the 64-bit register that starts at a cell. */
export type VectorSource = { readonly register: number } | { readonly cell: number };

/** The IEEE 754 operation that usually gives a result, which the stream then need not hold. */
export interface Prediction {
  readonly operation: "add" | "sub" | "mul" | "div";
  readonly operands: readonly VectorSource[];
}

/** What a step does with elements. Those below vl take part; with a `mask`, only if that is their bit of vm. */
export interface VectorPart<Word = Formula> {
  readonly mask?: number;
  readonly move?: VectorMove<Word>;
  /** Its elements follow in the stream. They go to those that take part, or to consecutive ones from `first`. */
  readonly result?: {
    readonly register: number;
    readonly size: number;
    readonly first?: Word;
    readonly prediction?: Prediction;
  };
  /** The v registers and the cells that went into the result and into the step's stream words. */
  readonly sources?: readonly number[];
  readonly inputs?: readonly Operand[];
}

/** The static part of one instruction. Every formula reads the state from before it. */
export interface Step {
  readonly pc: number;
  readonly next: Formula;
  /** For each word that it puts in the stream, the operands that went into the word. */
  readonly stream?: readonly (readonly Operand[])[];
  readonly loads?: readonly Load[];
  readonly stores?: readonly Store[];
  readonly writes?: readonly CellWrite[];
  /** A byte follows the words. After the writes, psw = (psw & ~clear) | (byte << shift). */
  readonly status?: { readonly clear: number; readonly shift: number };
  readonly comm?: {
    readonly operation: string;
    readonly index: Formula;
    readonly writes: readonly { readonly word: number; readonly value: Formula }[];
    readonly success: Success;
  };
  readonly sync?: {
    readonly operation: string;
    readonly address: Formula;
    readonly argument?: Formula;
    readonly success: Success;
  };
  /** Done after the loads. Such a step is never part of a block. */
  readonly vector?: VectorPart;
  readonly role?: "call" | "return";
}

/** A single instruction, or a block: the ids of consecutive single ones. */
export type Template = Step | readonly number[];

export const isBlock = (template: Template): template is readonly number[] => Array.isArray(template);

function payloadSize(step: Step): number {
  return 4 * (step.stream?.length ?? 0) + (step.status === undefined ? 0 : 1);
}

/** What a record of some template covers. */
export interface Shape {
  readonly steps: readonly number[];
  readonly payload: number;
  /** The size of each element of the vector result that follows the payload; 0 if none does. */
  readonly elementSize: number;
}

export const MAXIMUM_TEMPLATES = 1 << 22;
export const MAXIMUM_PREDICTORS = 2 * MAXIMUM_TEMPLATES;

/** Templates by id. Ids start at 1. */
export class TemplateTable {
  readonly #templates: (Template | undefined)[] = [];
  readonly #shapes: (Shape | undefined)[] = [];
  readonly #firstPredictor: number[] = [];
  /** Stream words in all steps so far. Each has a predictor: the value that it had last. */
  predictors = 0;

  /** One more than the highest id. */
  get size(): number {
    return Math.max(1, this.#templates.length);
  }

  define(id: number, template: Template): void {
    while (this.#templates.length <= id) {
      this.#templates.push(undefined);
      this.#shapes.push(undefined);
      this.#firstPredictor.push(0);
    }
    this.#templates[id] = template;
    this.#firstPredictor[id] = this.predictors;
    if (!isBlock(template)) this.predictors += template.stream?.length ?? 0;
  }

  has(id: number): boolean {
    return this.#templates[id] !== undefined;
  }

  get(id: number): Template {
    const template = this.#templates[id];
    if (template === undefined) throw new UserError(`the journal uses template ${id} without defining it`);
    return template;
  }

  step(id: number): Step {
    const template = this.get(id);
    if (isBlock(template)) throw new UserError(`the journal's template ${id} is a block inside a block`);
    return template;
  }

  shape(id: number): Shape {
    return this.#shapes[id] ?? this.#measure(id);
  }

  firstPredictor(stepId: number): number {
    return this.#firstPredictor[stepId];
  }

  payloadOf(steps: readonly number[]): number {
    return steps.reduce((size, step) => size + payloadSize(this.step(step)), 0);
  }

  #measure(id: number): Shape {
    const template = this.get(id);
    const steps = isBlock(template) ? template : [id];
    if (steps.length === 0) throw new UserError(`the journal's template ${id} is empty`);
    if (isBlock(template) && steps.some((step) => this.step(step).vector !== undefined))
      throw new UserError(`the journal's template ${id} has a vector step inside a block`);
    const elementSize = this.step(steps[0]).vector?.result?.size ?? 0;
    return (this.#shapes[id] = { steps, payload: this.payloadOf(steps), elementSize });
  }
}
