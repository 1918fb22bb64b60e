// The directives that carry debug data, and the section that is made of them.
import { debugSection, rangesBySection } from "../../../engine/formats/debug-section.ts";
import {
  ROUTINE_HEAD,
  scopeShape,
  typeShape,
  variableShape,
  WORD,
} from "../../../engine/formats/debug-shapes.ts";
import {
  type RoutineHead,
  type Row,
  ROW_KINDS,
  type StoredNames,
} from "../../../engine/formats/debug-types.ts";
import { packUnit } from "../../../engine/formats/debug-unit.ts";
import type { Section } from "../../../engine/formats/soff.ts";
import { below, fields, type Shape, text } from "../../../support/shapes.ts";
import { fromSourceText, type SourceFile } from "../source.ts";
import { parseCount } from "./expression.ts";
import type { Place } from "./model.ts";
import type { Unit } from "./unit.ts";

type PendingRow = Omit<Row, "address"> & { place: Place };

export const LAST_LINE = 0x7fffffff;
const REST_OF_LINE = /[^\n]*/y;

const addressOf = ({ fragment, offset }: Place): number => fragment.address + offset;

function isReplacedBy(row: Row, next: Row | undefined): boolean {
  return next?.address === row.address && next.kind !== "taken" && row.kind !== "taken";
}

/** Collects what the directives say. A file without any is described by its own lines. */
export class DebugCollector {
  readonly #unit: Unit;
  readonly #source: SourceFile;
  readonly #files: { name: string; lines: string[] }[] = [];
  readonly #rows: PendingRow[] = [];
  readonly #routines: { head: RoutineHead; start: Place; end?: Place; at: number }[] = [];
  readonly #names: StoredNames = { language: "assembly", types: [], scopes: [], variables: [] };
  #isDescribed: boolean = false;
  /** The highest type that a member has named, which may come later. */
  #forward: { type: number; at: number } = { type: -1, at: 0 };

  readonly #isType: Shape = (number) => below(this.#names.types.length)(number);
  readonly #isScope: Shape = (number) => below(this.#names.scopes.length)(number);
  readonly #shapes = {
    type: typeShape(this.#isType, WORD),
    scope: scopeShape(this.#isScope, this.#isType),
    variable: variableShape(this.#isScope, this.#isType),
    routine: fields({ ...ROUTINE_HEAD, type: this.#isType }),
  };

  readonly #directives = new Map<string, (at: number) => unknown>([
    [".language", () => (this.#names.language = this.#json(text, "a string"))],
    [".file", () => this.#addFile()],
    [".source", () => this.#addSourceLine()],
    [".loc", () => this.#addRow()],
    [".type", (at) => this.#addType(at)],
    [
      ".scope",
      () => this.#names.scopes.push(this.#numbered(this.#names.scopes, this.#shapes.scope, "a scope")),
    ],
    [".variable", () => this.#names.variables.push(this.#json(this.#shapes.variable, "a variable"))],
    [".routine", (at) => this.#startRoutine(at)],
    [".endroutine", (at) => this.#endRoutine(at)],
  ]);

  constructor(unit: Unit, source: SourceFile) {
    this.#unit = unit;
    this.#source = source;
  }

  /** Reads the directive's operands, if it is one of these. */
  accept(name: string, at: number): boolean {
    const directive = this.#directives.get(name);
    if (directive === undefined) return false;
    if (!this.#isDescribed) this.#rows.length = 0;
    this.#isDescribed = true;
    directive(at);
    return true;
  }

  /** Called just before an instruction is added. */
  noteInstruction(at: number): void {
    if (this.#isDescribed || this.#unit.current.section !== "text") return;
    const { line } = this.#source.locate(at);
    this.#rows.push({ place: this.#unit.current.here(), file: 0, line, scope: 0, kind: "statement" });
  }

  /** Once the addresses are settled. Empty for a file that has neither directives nor instructions. */
  finish(sections: readonly Section[]): Section[] {
    if (!this.#isDescribed && this.#rows.length === 0) return [];
    const { type, at } = this.#forward;
    if (type >= this.#names.types.length) this.#unit.fail(`there is no type ${type}`, at);
    const files = this.#isDescribed
      ? this.#files
      : [{ name: this.#source.name, lines: [fromSourceText(this.#source.text)] }];
    const rows = this.#rows
      .map(({ place, file, line, scope, kind }): Row => ({
        address: addressOf(place),
        file,
        line,
        scope,
        kind,
      }))
      .sort((one, other) => one.address - other.address)
      .filter((row, index, all) => !isReplacedBy(row, all[index + 1]));
    const routines = this.#routines
      .map(({ head, start, end, at }) => ({
        ...head,
        start: addressOf(start),
        end: addressOf(end ?? this.#unit.fail("this routine has no .endroutine", at)),
      }))
      .sort((one, other) => one.start - other.start);
    const parts = packUnit({
      lines: { files: files.map(({ name }) => name), routines, rows },
      names: this.#names,
      sources: files.map(({ lines }) => (lines.length > 0 ? lines.join("\n") : null)),
    });
    const ranges = rangesBySection((wanted) => {
      const { address = 0, size = 0 } = sections.find((section) => section.type === wanted) ?? {};
      return { start: address, end: address + size };
    });
    return [debugSection({ library: [], units: [{ ranges, parts }] })];
  }

  /** The rest of the line. */
  #json<T>(shape: Shape, what: string): T {
    const { scanner } = this.#unit;
    const at = scanner.offset;
    let value: unknown;
    try {
      value = JSON.parse(fromSourceText(scanner.match(REST_OF_LINE) ?? ""));
    } catch {
      this.#unit.fail(`expected ${what}, in JSON`, at);
    }
    return shape(value) ? (value as T) : this.#unit.fail(`this does not describe ${what}`, at);
  }

  /** `NUMBER,JSON`, where the number is there for the reader and must be the list's next. */
  #numbered<T>(list: readonly unknown[], shape: Shape, what: string): T {
    const at = this.#unit.scanner.offset;
    if (parseCount(this.#unit, LAST_LINE) !== list.length)
      this.#unit.fail(`expected the number ${list.length}`, at);
    this.#unit.scanner.expect(",");
    return this.#json(shape, what);
  }

  #indexIn(list: readonly unknown[], what: string): number {
    const at = this.#unit.scanner.offset;
    const index = parseCount(this.#unit, LAST_LINE);
    return index < list.length ? index : this.#unit.fail(`there is no ${what} ${index}`, at);
  }

  #here(at: number): Place {
    const { current } = this.#unit;
    return current.section === "text"
      ? current.here()
      : this.#unit.fail("this belongs in the text section", at);
  }

  #addFile(): void {
    this.#files.push({ name: this.#numbered(this.#files, text, "a string"), lines: [] });
  }

  #addSourceLine(): void {
    const { lines } = this.#files[this.#indexIn(this.#files, "file")];
    this.#unit.scanner.expect(",");
    lines.push(this.#json(text, "a string"));
  }

  #addType(at: number): void {
    const { types } = this.#names;
    types.push(this.#numbered(types, this.#shapes.type, "a type"));
    const added = types[types.length - 1];
    const members = added.kind === "struct" || added.kind === "union" ? added.members : undefined;
    for (const { type } of members ?? []) if (type > this.#forward.type) this.#forward = { type, at };
  }

  #addRow(): void {
    const { scanner } = this.#unit;
    const place = this.#here(scanner.offset);
    const file = this.#indexIn(this.#files, "file");
    scanner.expect(",");
    const line = parseCount(this.#unit, LAST_LINE);
    const scope = scanner.accept(",") ? this.#indexIn(this.#names.scopes, "scope") : 0;
    const word = scanner.accept(",") ? scanner.name() : "statement";
    const kind =
      ROW_KINDS.find((each) => each === word) ?? scanner.fail(`expected one of ${ROW_KINDS.join(", ")}`);
    this.#rows.push({ place, file, line, scope, kind });
  }

  #startRoutine(at: number): void {
    this.#routines.push({ start: this.#here(at), head: this.#json(this.#shapes.routine, "a routine"), at });
  }

  #endRoutine(at: number): void {
    const routine = this.#routines.at(-1);
    if (routine === undefined || routine.end) this.#unit.fail("no .routine is open", at);
    else {
      routine.end = this.#here(at);
      this.#rows.push({ place: routine.end, file: 0, line: 0, scope: 0, kind: "continues" });
    }
  }
}
