/** Flattens an initialiser, with its designators and omitted braces, into parts at offsets. */
import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete, membersOf, sizeOf } from "../types/layout.ts";
import { areCompatibleUnqualified } from "../types/relations.ts";
import { isScalar, type Member, type Type } from "../types/types.ts";
import { evaluateConstant } from "./constants.ts";
import type { Context } from "./context.ts";
import { assignable, decayed } from "./conversions.ts";
import { arrayOf } from "./declarators.ts";
import { checkExpression, checkInteger } from "./expressions.ts";
import { InitializedParts } from "./initialized-parts.ts";
import { pathToMember } from "./places.ts";
import { stored, unnamedVariable } from "./steps.ts";
import type { Expression, Initializer } from "./tree.ts";

/** A subobject, with its offset from the start of the whole object. */
type Subobject = Omit<Member, "name">;

type Source = Expression | syntax.InitializerList;

const LONGEST_RANGE = 1 << 22;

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
    initializer: filler.parts.all,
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
  readonly parts = new InitializedParts();
  /** The greatest offset that has been given a value. */
  #reached = -1;
  /** How often the ranges around it repeat the list that is being read. */
  #repeats = 1;
  #repeatedValues = 0;
  /** The member last chosen in each union, by the union's offset and its members' list. */
  readonly #chosen = new Map<readonly Member[], Map<number, number>>();
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  fillFromValue(object: Subobject, value: Expression): number {
    this.#reached = Math.max(this.#reached, object.offset);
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
      const sources = new Repeated(value.kind === "list" ? value : checkExpression(this.#context, value));
      const paths = this.#pathsOf(object.type, designators);
      const repeats = this.#repeats;
      this.#repeats *= paths.length;
      if (this.#repeats > 1 && value.kind !== "list") this.#repeatedValues += paths.length;
      if (Math.max(this.#repeats, this.#repeatedValues) > LONGEST_RANGE)
        throw new SourceError(value.position, `ranges of indexes give more than ${LONGEST_RANGE} values`);
      for (const path of paths) {
        if (path.length > 0) designate(levels, path, designators[0].position);
        const source = paths.length > 1 ? sources.next() : sources.first;
        const target = this.#findTarget(levels, source);
        if (!target) {
          this.#context.warn(value.position, "excess elements in an initializer");
          continue;
        }
        for (const level of levels) this.#noteChoice(level);
        if (!isScalar(target.type)) this.#forget(target);
        if (source.kind === "list") this.fillFromList(target, source);
        else this.fillFromValue(target, source);
        length = Math.max(length, root.index + 1);
        advance(levels[levels.length - 1]);
      }
      this.#repeats = repeats;
    }
    return length;
  }

  /** Leaves aggregates that are full, and enters those whose braces were omitted. */
  #findTarget(levels: Level[], source: Source): Subobject | undefined {
    for (;;) {
      const target = current(levels[levels.length - 1]);
      if (target) {
        if (source.kind === "list" || takesWhole(target.type, source)) return target;
        if (sizeOf(target.type) === 0 && isComplete(target.type)) {
          advance(levels[levels.length - 1]);
          return undefined;
        }
        levels.push({ object: target, index: 0 });
      } else {
        if (levels.length === 1) return undefined;
        levels.pop();
        advance(levels[levels.length - 1]);
      }
    }
  }

  /** A union holds only the member that was named last. */
  #noteChoice({ object, index }: Level): void {
    const { type, offset } = object;
    if (type.kind !== "record" || type.definition.keyword !== "union") return;
    const byOffset = this.#chosen.get(membersOf(type)) ?? new Map<number, number>();
    if ((byOffset.get(offset) ?? index) !== index) this.#forget(object);
    this.#chosen.set(membersOf(type), byOffset.set(offset, index));
  }

  /** An aggregate that is initialised again loses all that it was given before. */
  #forget({ offset, type }: Subobject): void {
    if (offset > this.#reached) return;
    this.parts.drop(offset, offset + sizeOf(type));
  }

  /** The indexes that lead to each subobject that is designated. A range designates many. */
  #pathsOf(type: Type, designators: readonly syntax.Designator[]): number[][] {
    let paths: number[][] = [[]];
    for (const designator of designators) {
      const { position } = designator;
      if (designator.kind === "member") {
        const indexes = pathToMember(type, designator.name, position);
        for (const index of indexes) if (type.kind === "record") type = membersOf(type)[index].type;
        paths = paths.map((path) => [...path, ...indexes]);
        continue;
      }
      if (type.kind !== "array") throw new SourceError(position, `${describe(type)} is not an array`);
      const [first, last] = [designator.index, designator.last ?? designator.index].map((bound) =>
        Number(checkInteger(this.#context, bound, "the index")),
      );
      if (first < 0 || last >= (type.length ?? Infinity))
        throw new SourceError(position, "the index is outside the array");
      const length = last - first + 1;
      if (length < 1 || length * paths.length > LONGEST_RANGE)
        throw new SourceError(position, `the range of indexes is ${length < 1 ? "empty" : "too long"}`);
      paths = paths.flatMap((path) => Array.from({ length }, (_, step) => [...path, first + step]));
      type = type.element;
    }
    return paths;
  }
}

function designate(levels: Level[], path: readonly number[], position: Position): void {
  levels.length = 1;
  levels[0].index = path[0];
  for (const index of path.slice(1)) {
    const object = current(levels[levels.length - 1]);
    if (!object) throw new SourceError(position, "the index is outside the array");
    levels.push({ object, index });
  }
}

/** The value for each element of a range. It is computed only for the first. */
class Repeated {
  readonly first: Source;
  #later: Source | undefined;

  constructor(first: Source) {
    this.first = first;
  }

  next(): Source {
    const { first } = this;
    if (this.#later) return this.#later;
    this.#later = first;
    if (first.kind === "list" || !isScalar(first.type) || evaluateConstant(first)) return first;
    const copy = unnamedVariable(first.type, first.position);
    this.#later = copy;
    return stored(copy, decayed(first));
  }
}
