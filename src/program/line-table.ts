import { posix } from "node:path";
import type { Row } from "../../engine/formats/debug-types.ts";
import { unquoted } from "../../support/text.ts";
import { type Unit, unitAt } from "./unit.ts";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** Whether the conditional branch at `pc` is taken by a thread whose status word is `psw`. */
export type BranchTest = (pc: number, psw: number) => boolean;

/**
 * From addresses to lines and back. A `break`, `continue` or `goto` under an `if` has no instruction but the `if`'s
 * branch, so what takes the `psw` of a thread that is at `pc` gives that line when the branch is about to be taken.
 */
export class LineTable {
  readonly #units: readonly Unit[];

  readonly #isTaken: BranchTest;

  constructor(units: readonly Unit[], isTaken: BranchTest) {
    this.#units = units;
    this.#isTaken = isTaken;
  }

  /** The program's own files, named as the compiler was given them. */
  get files(): string[] {
    return [...new Set(this.#units.flatMap(({ lines }) => lines.files))];
  }

  /** The files that a user may mean: the one of that name, or else those whose path ends with it, or it with theirs. */
  filesNamed(name: string): string[] {
    const { files } = this;
    // An accent is one character or two, depending on who typed or stored it.
    const plain = (path: string): string => posix.normalize(path).normalize();
    const wanted = plain(unquoted(name));
    const endsWith = (path: string, end: string): boolean =>
      path.endsWith(`/${end.replace(/^(\.\.\/)+/, "")}`);
    const tests = [
      (file: string) => file === wanted,
      (file: string) => endsWith(file, wanted),
      (file: string) => endsWith(wanted, file),
    ];
    const matches = tests.map((test) => files.filter((file) => test(plain(file))));
    return matches.find(({ length }) => length > 0) ?? [];
  }

  /** All the lines of a file; the first is at index 0. `pc` chooses among files that were compiled under one name. */
  textOf(file: string, pc?: number): readonly string[] | undefined {
    const home = pc === undefined ? undefined : unitAt(this.#units, pc);
    for (const unit of home ? [home, ...this.#units] : this.#units) {
      const lines = unit.sourceLines(file);
      if (lines) return lines;
    }
    return undefined;
  }

  at(pc: number, psw?: number): SourceLine | undefined {
    const unit = unitAt(this.#units, pc);
    const row = this.#rowAt(unit, pc, psw);
    return unit && row && { file: unit.lines.files[row.file], line: row.line };
  }

  /** Whether a line step may stop here. A prologue is no statement. */
  isStatementStart(pc: number, psw?: number): boolean {
    const row = this.#rowAt(unitAt(this.#units, pc), pc, psw);
    return row?.address === pc && startsStatement(row);
  }

  /** Every address at which `isStatementStart` can hold, ascending. */
  statementStarts(): number[] {
    return this.#units.flatMap(({ lines }) =>
      allRows(lines)
        .filter(startsStatement)
        .map(({ address }) => address),
    );
  }

  /** The first statement of the routine, if `pc` is in its prologue; or else `pc`. */
  afterPrologue(pc: number): number {
    const unit = unitAt(this.#units, pc);
    if (unit?.rowAt(pc)?.kind !== "prologue") return pc;
    const { rows } = unit.lines;
    let index = unit.rowIndexAt(pc);
    while (rows[index]?.kind === "prologue") index++;
    return rows[index]?.line ? rows[index].address : pc;
  }

  /**
   * Where a breakpoint on a line goes, or on the next line that has code: at the line's first statement in
   * each routine, and for a closing brace at each return. `name` is as for `filesNamed`. Arriving at one of
   * the addresses counts only if `isStatementStart(pc, psw)`.
   */
  addressesOf(name: string, line: number): (SourceLine & { addresses: number[] }) | undefined {
    const files = this.filesNamed(name);
    const candidates = this.#units.flatMap((unit) => {
      const wanted = unit.lines.files.map((file) => files.includes(file));
      return allRows(unit.lines)
        .filter((row) => wanted[row.file] && row.line >= Math.max(line, 1) && row.kind !== "continues")
        .map((row) => ({ unit, row }));
    });
    const nearest = candidates.reduce((least, { row }) => Math.min(least, row.line), Infinity);
    const firstRows = new Map<object, Row>();
    const addresses: number[] = [];
    let place: SourceLine | undefined;
    for (const { unit, row } of candidates) {
      if (row.line !== nearest) continue;
      const routine = unit.routineAt(row.address) ?? unit;
      const first = firstRows.get(routine);
      if (!first) firstRows.set(routine, row);
      // Returns, and the ways to one `break`, are alternatives: control passes only one of them.
      const isAlternative =
        first?.kind === "taken" || (first?.kind === "epilogue" && row.kind === "epilogue");
      if (first && !isAlternative) continue;
      const address = this.afterPrologue(row.address);
      addresses.push(address);
      place ??=
        row.kind === "taken" ? { file: unit.lines.files[row.file], line: row.line } : this.at(address);
    }
    return place && { ...place, addresses };
  }

  #rowAt(unit: Unit | undefined, pc: number, psw: number | undefined): Row | undefined {
    const shortcut = unit?.lines.shortcuts.get(pc);
    return shortcut?.line && psw !== undefined && this.#isTaken(pc, psw) ? shortcut : unit?.rowAt(pc);
  }
}

function allRows({ rows, shortcuts }: Unit["lines"]): Row[] {
  return [...rows, ...shortcuts.values()].sort((one, other) => one.address - other.address);
}

function startsStatement({ kind, line }: Row): boolean {
  return line > 0 && kind !== "continues" && kind !== "prologue";
}
