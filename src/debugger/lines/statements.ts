import { PSW } from "../../../engine/isa/psw.ts";
import type { Program } from "../../program/program.ts";

/** A status word for each way that a branch can go. */
const OUTCOMES = [0, PSW.C | PSW.SC];

/** The addresses of a program at which a line step has to look. */
export class Statements {
  readonly program: Program;
  /** The first instruction of each routine that has a prologue. */
  readonly entries: ReadonlySet<number>;
  /** Those, and every address that may start a statement. */
  readonly addresses: ReadonlySet<number>;
  /** Null where the status word decides. */
  readonly #lines = new Map<number, string | undefined | null>();

  constructor(program: Program) {
    this.program = program;
    const starts = program.lines.statementStarts().filter((pc) => !program.isLibrary(pc));
    const routines = starts.flatMap((pc) => program.routineAt(pc)?.start ?? []);
    this.entries = new Set(routines.filter((pc) => program.lines.afterPrologue(pc) !== pc));
    this.addresses = new Set([...starts, ...this.entries]);
  }

  /** The line whose statement starts here, as by `lineKey`. */
  startedAt(pc: number, psw: number): string | undefined {
    if (!this.#lines.has(pc)) {
      const [one, other] = OUTCOMES.map((outcome) => this.#lookUp(pc, outcome));
      this.#lines.set(pc, one === other ? one : null);
    }
    const line = this.#lines.get(pc);
    return line === null ? this.#lookUp(pc, psw) : line;
  }

  /** Whether a call that is on `line` could come to another line at `pc`. */
  mayLeave(line: string | undefined, pc: number): boolean {
    return OUTCOMES.some((psw) => (this.startedAt(pc, psw) ?? line) !== line);
  }

  /** The entry of the compiled routine around `pc`. In assembly there is no telling where one ends. */
  routineOf(pc: number): number | undefined {
    const start = this.program.routineAt(pc)?.start;
    return start !== undefined && this.entries.has(start) ? start : undefined;
  }

  where(wanted: (pc: number) => boolean): ReadonlySet<number> {
    return new Set([...this.addresses].filter(wanted));
  }

  #lookUp(pc: number, psw: number): string | undefined {
    const { lines } = this.program;
    return lines.isStatementStart(pc, psw) ? lineKey(lines.at(pc, psw)!) : undefined;
  }
}

export const lineKey = ({ file, line }: { file?: string; line?: number }): string => `${line} ${file}`;

const known = new WeakMap<Program, Statements>();

export function statementsOf(program: Program): Statements {
  if (!known.has(program)) known.set(program, new Statements(program));
  return known.get(program)!;
}
