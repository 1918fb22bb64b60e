// The statements that open a program unit, and ENTRY.
import type { Cursor } from "./cursor.ts";
import { parseSize, parseTypeName } from "./declarations.ts";
import { fortran90 } from "./later-fortran.ts";
import type { Dummy, ProgramUnit } from "./tree.ts";

export type Head = Pick<ProgramUnit, "kind" | "name" | "type" | "dummies">;

/** After a type. `REAL FUNCTION A(10)` declares an array, since 10 is no dummy argument. */
const TYPED_FUNCTION = /function(?=[a-z_$][\w$]*(?:\*\d+|\*\([^()]*\))?\((?:\)|[a-z_$][\w$,]*\))(?!,))/y;

export function parseDummies(cursor: Cursor): Dummy[] {
  if (cursor.atEnd) return [];
  const parseDummy = (): Dummy => (cursor.accept(/[*&]/y) ? "*" : cursor.name());
  const dummies = cursor.parenthesized(() => (cursor.sees(")") ? [] : cursor.list(parseDummy)));
  const suffix = cursor.peek(/(?:result|bind)(?=\()/y);
  if (suffix !== undefined) cursor.fail(fortran90(`${suffix.toUpperCase()} is`));
  return dummies;
}

function parseFunction(cursor: Cursor, allowsType: boolean): Head | undefined {
  const start = cursor.at;
  const type = allowsType ? parseTypeName(cursor) : undefined;
  if (!cursor.accept(type === undefined ? "function" : TYPED_FUNCTION)) {
    cursor.at = start;
    return undefined;
  }
  const name = cursor.name();
  const sized = type && { ...type, size: parseSize(cursor) ?? type.size };
  return { kind: "function", name, type: sized, dummies: parseDummies(cursor) };
}

/** Only the first statement of a unit can be a typed FUNCTION; later, the same text declares an array. */
export function parseHead(cursor: Cursor, isFirst: boolean): Head | undefined {
  if (cursor.accept("subroutine"))
    return { kind: "subroutine", name: cursor.name(), dummies: parseDummies(cursor) };
  if (cursor.accept("blockdata"))
    return { kind: "block-data", name: cursor.atEnd ? undefined : cursor.name(), dummies: [] };
  if (!cursor.accept("program")) return parseFunction(cursor, isFirst);
  const name = cursor.name();
  // Programs from CDC machines list their files here.
  cursor.at = cursor.afterGroup(cursor.at);
  return { kind: "program", name, dummies: [] };
}
