import { posix } from "node:path";
import type { AddressRange } from "../../engine/formats/debug-section.ts";
import type { Row } from "../../engine/formats/debug-types.ts";
import { type Unit, unitAt } from "./unit.ts";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** From addresses to lines and back. */
export class LineTable {
  readonly #units: readonly Unit[];

  constructor(units: readonly Unit[]) {
    this.#units = units;
  }

  /** The files that hold code, named as the compiler was given them. */
  get files(): string[] {
    return [...new Set(this.#units.flatMap(({ lines }) => lines.files))];
  }

  /** The files that a user may mean: the one of that name, or else those whose path ends with it, or it with theirs. */
  filesNamed(name: string): string[] {
    const { files } = this;
    const wanted = posix.normalize(name);
    const endsWith = (path: string, end: string): boolean =>
      path.endsWith(`/${end.replace(/^(\.\.\/)+/, "")}`);
    const tests = [
      (file: string) => file === wanted,
      (file: string) => endsWith(file, wanted),
      (file: string) => endsWith(wanted, file),
    ];
    const matches = tests.map((test) => files.filter((file) => test(posix.normalize(file))));
    return matches.find(({ length }) => length > 0) ?? [];
  }

  /** All the lines of a file; the first is at index 0. */
  textOf(file: string): readonly string[] | undefined {
    for (const unit of this.#units) {
      const lines = unit.sourceLines(file);
      if (lines) return lines;
    }
    return undefined;
  }

  at(pc: number): SourceLine | undefined {
    const unit = unitAt(this.#units, pc);
    const row = unit?.rowAt(pc);
    return unit && row && { file: unit.lines.files[row.file], line: row.line };
  }

  /** The unbroken run of addresses around `pc` that have its line. */
  rangeAt(pc: number): (SourceLine & AddressRange) | undefined {
    const unit = unitAt(this.#units, pc);
    const row = unit?.rowAt(pc);
    if (!unit || !row) return undefined;
    const { rows, files } = unit.lines;
    const routine = unit.routineAt(pc) ?? unit.text;
    const belongs = (other: Row | undefined): boolean =>
      other?.line === row.line &&
      other.file === row.file &&
      other.address >= routine.start &&
      other.address < routine.end;
    let first = unit.rowIndexAt(pc);
    let next = first + 1;
    while (belongs(rows[first - 1])) first--;
    while (belongs(rows[next])) next++;
    return {
      file: files[row.file],
      line: row.line,
      start: rows[first].address,
      end: rows[next]?.address ?? routine.end,
    };
  }

  /** Whether a line step may stop here. A prologue is no statement. */
  isStatementStart(pc: number): boolean {
    const row = unitAt(this.#units, pc)?.rowAt(pc);
    return row?.address === pc && startsStatement(row);
  }

  /** Every address at which `isStatementStart` holds, ascending. */
  statementStarts(): number[] {
    return this.#units.flatMap(({ lines }) =>
      lines.rows.filter(startsStatement).map(({ address }) => address),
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
   * each routine, and for a closing brace at each return. `name` is as for `filesNamed`.
   */
  addressesOf(name: string, line: number): (SourceLine & { addresses: number[] }) | undefined {
    const files = this.filesNamed(name);
    const candidates = this.#units.flatMap((unit) => {
      const wanted = unit.lines.files.map((file) => files.includes(file));
      return unit.lines.rows
        .filter((row) => wanted[row.file] && row.line >= Math.max(line, 1) && row.kind !== "continues")
        .map((row) => ({ unit, row }));
    });
    const nearest = candidates.reduce((least, { row }) => Math.min(least, row.line), Infinity);
    const firstRows = new Map<object, Row>();
    const addresses: number[] = [];
    for (const { unit, row } of candidates) {
      if (row.line !== nearest) continue;
      const routine = unit.routineAt(row.address) ?? unit;
      const first = firstRows.get(routine);
      if (!first) firstRows.set(routine, row);
      if (!first || (first.kind === "epilogue" && row.kind === "epilogue"))
        addresses.push(this.afterPrologue(row.address));
    }
    const place = addresses.length > 0 ? this.at(addresses[0]) : undefined;
    return place && { ...place, addresses };
  }
}

function startsStatement({ kind, line }: Row): boolean {
  return line > 0 && (kind === "statement" || kind === "epilogue");
}
