/** Finds which variables share memory, and where each lies in it. */
import { alignUp } from "../../../../support/numbers.ts";
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { offsetOf } from "./data.ts";
import { variableOf } from "./entities.ts";
import { checkInteger, checkPlace } from "./expressions.ts";
import { checkSubstring, plainArgument } from "./references.ts";
import type { Place, Variable } from "./tree.ts";
import { alignmentOf, byteSize } from "./types.ts";

export interface Area {
  /** The name of its COMMON block. Offsets in other areas may be negative. */
  readonly common?: string;
  readonly offsets: Map<Variable, number>;
}

/** The area of each variable that is in COMMON or in an EQUIVALENCE. */
export function sharedAreas(context: Context): Map<Variable, Area> {
  const areas = new Map<Variable, Area>();
  for (const [common, names] of context.commons) {
    const area: Area = { common, offsets: new Map() };
    let end = 0;
    for (const name of names) {
      const variable = variableOf(context, name);
      const offset = alignUp(end, alignmentOf(variable.type));
      area.offsets.set(variable, offset);
      areas.set(variable, area);
      end = offset + byteSize(variable);
    }
  }
  const locate = (reference: syntax.Reference): Spot => {
    const place = checkMember(context, reference);
    const { variable } = place;
    const area = areas.get(variable) ?? { offsets: new Map([[variable, 0]]) };
    areas.set(variable, area);
    return {
      area,
      offset: (area.offsets.get(variable) ?? 0) + offsetOf(place, reference.position, "EQUIVALENCE"),
    };
  };
  for (const [first, ...others] of context.equivalences) {
    for (const other of others) join(areas, locate(first), locate(other), other.name);
  }
  return areas;
}

interface Spot {
  readonly area: Area;
  readonly offset: number;
}

function checkMember(context: Context, reference: syntax.Reference): Place {
  const variable = variableOf(context, reference.name);
  const written = reference.arguments;
  const isShort = variable.dimensions.length > 1 && written?.length === 1;
  if (!isShort && (written || variable.dimensions.length === 0)) return checkPlace(context, reference);
  // As in FORTRAN 66, one subscript counts through all dimensions; with none, the first element is meant.
  const subscripts = (written ?? []).map((each) => checkInteger(context, plainArgument(each), "a subscript"));
  const element: Place = { kind: "place", type: variable.type, variable, subscripts };
  return reference.substring ? (checkSubstring(context, reference, element) as Place) : element;
}

function join(areas: Map<Variable, Area>, one: Spot, other: Spot, { text, position }: syntax.Name): void {
  if (one.area === other.area) {
    if (one.offset === other.offset) return;
    throw new SourceError(position, `this EQUIVALENCE would put '${text}' in two places`);
  }
  const [kept, moved] = other.area.common === undefined ? [one, other] : [other, one];
  if (moved.area.common !== undefined)
    throw new SourceError(position, "an EQUIVALENCE cannot join two COMMON blocks");
  for (const [variable, old] of moved.area.offsets) {
    const offset = old + kept.offset - moved.offset;
    if (offset < 0 && kept.area.common !== undefined)
      throw new SourceError(
        position,
        `this EQUIVALENCE would put '${variable.name}' before the start of its COMMON block`,
      );
    kept.area.offsets.set(variable, offset);
    areas.set(variable, kept.area);
  }
}
