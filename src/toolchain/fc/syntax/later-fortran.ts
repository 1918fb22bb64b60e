// What Fortran 90 and other dialects have. It is refused by name, so that nobody hunts for a typing error.
import type { Cursor } from "./cursor.ts";

export const fortran90 = (what: string): string => `${what} Fortran 90, which is not supported`;

export const FREE_FORM = fortran90("free-form source is");
export const ARRAY_SECTIONS = fortran90("array sections are");
export const KINDS = fortran90("kinds (write REAL*8 or 1D0) are");

const TYPE = String.raw`(?:integer|real|logical|complex|character|doubleprecision)(?:\*\d+|\([^()]*\))?`;

/** By the start of a statement that is no assignment. */
const STATEMENTS: readonly (readonly [RegExp, string])[] = [
  [/(?:end|sub)?module/y, fortran90("MODULE is")],
  [/use[a-z,:]/y, fortran90("USE is")],
  [/contains$/y, fortran90("CONTAINS is")],
  [/(?:end|abstract)?interface/y, fortran90("INTERFACE is")],
  [/allocate\(/y, fortran90("ALLOCATE is")],
  [/deallocate\(/y, fortran90("DEALLOCATE is")],
  [/select(?:case|type)\(|case(?:\(|default)|endselect/y, fortran90("SELECT CASE is")],
  [/type(?:[(,:]|[a-z]\w*$)|endtype|class\(|sequence$/y, fortran90("derived types are")],
  [/where\(|elsewhere|endwhere/y, fortran90("WHERE is")],
  [/forall\(|endforall/y, fortran90("FORALL is")],
  [/do\d*,?concurrent\(/y, fortran90("DO CONCURRENT is")],
  [/[a-z]\w*:(?!:)/y, fortran90("named constructs are")],
  [/(?:exit|cycle|enddo|endif)[a-z]/y, fortran90("named constructs are")],
  [/inquire\(iolength=/y, fortran90("INQUIRE with IOLENGTH= is")],
  [/stop.*,quiet=/y, fortran90("STOP with QUIET= is")],
  [/errorstop/y, fortran90("ERROR STOP is")],
  [/structure\/|record\/|union$/y, "VAX structures and records are not supported"],
  [/pointer\(/y, "Cray pointers are not supported"],
];

const KEYWORDS = [
  /allocatable|intent(?=\()|optional|pointer|target|nullify|public|private|import|procedure|value/y,
  /associate(?=\()|block$|enum(?=,)|recursive|pure|elemental|impure|non_recursive/y,
  /protected|asynchronous|contiguous|critical$|sync(?=all|images|memory)|wait(?=\()/y,
];
const TYPED_PREFIX = new RegExp(`^${TYPE}(recursive|pure|elemental)function`);

/** Anywhere in a statement. */
const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/&$/, `continuing a line with '&' is free form; mark column 6 of the next line: ${FREE_FORM}`],
  [/::/, fortran90("a declaration with '::' is")],
  [/=>/, fortran90("pointers are")],
  [/;/, fortran90("';' between statements is")],
  [/\[|\(\//, fortran90("array constructors are")],
  [/(?<=[\w)])%(?!(?:val|ref|loc)\()/, fortran90("derived types are")],
];

export function refuseLaterStatement(cursor: Cursor): void {
  const reason = STATEMENTS.find(([start]) => cursor.sees(start))?.[1];
  if (reason !== undefined) cursor.fail(reason);
  const keyword =
    KEYWORDS.map((each) => cursor.peek(each)).find(Boolean) ?? TYPED_PREFIX.exec(cursor.text)?.[1];
  if (keyword !== undefined) cursor.fail(fortran90(`${keyword.toUpperCase()} is`));
}

export function refuseLaterSigns(cursor: Cursor): void {
  for (const [sign, reason] of SIGNS) {
    const index = cursor.text.search(sign);
    if (index >= 0) cursor.fail(reason, cursor.positionOf(index));
  }
}
