/** Flattens an initialiser, with its designators and omitted braces, into parts at offsets. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { membersOf, sizeOf } from "../types/layout.ts";
import { areCompatibleUnqualified } from "../types/relations.ts";
import { isScalar, type Member, type Type } from "../types/types.ts";
import type { Context } from "./context.ts";
import { assignable, decayed } from "./conversions.ts";
import { arrayOf } from "./declarators.ts";
import { checkExpression, checkInteger } from "./expressions.ts";
import { pathToMember } from "./places.ts";
import type { Expression, InitializedPart, Initializer } from "./tree.ts";

/** A subobject, with its offset from the start of the whole object. */
type Subobject = Omit<Member, "name">;

/** An aggregate that is being filled, and the index of its next element or member. */
interface Level {
  readonly object: Subobject;
  index: number;
}

/** Also completes the type of an array of unknown length. */
export function checkInitializer(
  context: Context,
  type: Type,
  initializer: syntax.Initializer,
): { type: Type; initializer: Initializer } {
  const filler = new Filler(context);
  const object = { type, offset: 0 };
  const length =
    initializer.kind === "list"
      ? filler.fillFromList(object, initializer)
      : filler.fillFromValue(
          object,
          context.checkedAhead.get(initializer) ?? checkExpression(context, initializer),
        );
  const isOpen = type.kind === "array" && type.length === undefined;
  return {
    type: isOpen ? arrayOf(type.element, length, initializer.position) : type,
    initializer: filler.parts,
  };
}

function takesString(type: Type, value: Expression): boolean {
  return (
    type.kind === "array" &&
    type.element.kind === "integer" &&
    value.kind === "string" &&
    value.type.kind === "array" &&
    type.element.size === sizeOf(value.type.element)
  );
}

function takesWhole(type: Type, value: Expression): boolean {
  if (type.kind === "record") return areCompatibleUnqualified(type, value.type);
  return isScalar(type) || takesString(type, value);
}

/** A scalar in braces counts as an aggregate of one. Undefined once the aggregate is full. */
function current({ object, index }: Level): Subobject | undefined {
  const { type, offset } = object;
  if (type.kind === "array") {
    if (index >= (type.length ?? Infinity)) return undefined;
    return { type: type.element, offset: offset + index * sizeOf(type.element) };
  }
  if (type.kind !== "record") return index === 0 ? object : undefined;
  const member = membersOf(type).at(index);
  return member && { type: member.type, offset: offset + member.offset, bitField: member.bitField };
}

function advance(level: Level): void {
  const { type } = level.object;
  level.index = type.kind === "record" && type.definition.keyword === "union" ? Infinity : level.index + 1;
}

/** Each method returns the number of elements that it reached, which matters for arrays. */
class Filler {
  readonly parts: InitializedPart[] = [];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  fillFromValue(object: Subobject, value: Expression): number {
    const { type } = object;
    if (type.kind !== "array") {
      this.parts.push({
        ...object,
        value: assignable(this.#context, decayed(value), type, "initialization"),
      });
      return 1;
    }
    if (!takesString(type, value)) {
      throw new SourceError(value.position, `${describe(type)} needs an initializer in braces`);
    }
    const needed = sizeOf(value.type) / sizeOf(type.element);
    const length = type.length ?? needed;
    if (needed - 1 > length) this.#context.warn(value.position, "the string is too long for its array");
    this.parts.push({ ...object, type: { ...type, length: Math.min(length, needed) }, value });
    return length;
  }

  fillFromList(object: Subobject, { elements }: syntax.InitializerList): number {
    const first = elements.at(0);
    if (elements.length === 1 && first?.value.kind === "string" && first.designators.length === 0) {
      const string = checkExpression(this.#context, first.value);
      if (takesString(object.type, string)) return this.fillFromValue(object, string);
    }
    const root = { object, index: 0 };
    const levels = [root];
    let length = 0;
    for (const { designators, value } of elements) {
      if (designators.length > 0) this.#designate(levels, designators);
      const source = value.kind === "list" ? value : checkExpression(this.#context, value);
      const target = this.#findTarget(levels, source);
      if (!target) {
        this.#context.warn(value.position, "excess elements in an initializer");
        continue;
      }
      if (source.kind === "list") this.fillFromList(target, source);
      else this.fillFromValue(target, source);
      length = Math.max(length, root.index + 1);
      advance(levels[levels.length - 1]);
    }
    return length;
  }

  /** Leaves aggregates that are full, and enters those whose braces were omitted. */
  #findTarget(levels: Level[], source: Expression | syntax.InitializerList): Subobject | undefined {
    for (;;) {
      const target = current(levels[levels.length - 1]);
      if (target) {
        rejectEmpty(target, source);
        if (source.kind === "list" || takesWhole(target.type, source)) return target;
        levels.push({ object: target, index: 0 });
      } else {
        if (levels.length === 1) return undefined;
        levels.pop();
        advance(levels[levels.length - 1]);
      }
    }
  }

  #designate(levels: Level[], designators: readonly syntax.Designator[]): void {
    let object: Subobject | undefined = levels[0].object;
    const root = levels[0];
    levels.length = 0;
    for (const designator of designators) {
      for (const index of this.#indexesOf(object.type, designator)) {
        const level: Level = levels.length === 0 ? root : { object, index };
        level.index = index;
        levels.push(level);
        object = index < 0 ? undefined : current(level);
        if (!object) throw new SourceError(designator.position, "the index is outside the array");
      }
    }
  }

  #indexesOf(type: Type, designator: syntax.Designator): readonly number[] {
    const { position } = designator;
    if (designator.kind === "member") return pathToMember(type, designator.name, position);
    if (type.kind !== "array") throw new SourceError(position, `${describe(type)} is not an array`);
    return [Number(checkInteger(this.#context, designator.index, "the index"))];
  }
}

function rejectEmpty({ type }: Subobject, source: Expression | syntax.InitializerList): void {
  if (
    sizeOf(type) > 0 ||
    (source.kind === "list"
      ? source.elements.length === 0
      : type.kind === "record" && takesWhole(type, source))
  )
    return;
  throw new SourceError(source.position, `${describe(type)} has no room for a value`);
}
