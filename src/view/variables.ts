// A frame's variables as a tree. An id is a root's name and then the numbers of children: "g-table/3/0".
import { unlessRefused, UserError } from "../../support/errors.ts";
import {
  type Children,
  childrenOf,
  fileVariablesOf,
  formatOrError,
  localsOf,
} from "../debugger/values/index.ts";
import { type NamedValue, placeOf, type Scope, typeName, type Value } from "../debugger/values/index.ts";
import type { Details, Variable } from "./protocol.ts";

/** By id, how many children are wanted. */
export type OpenCounts = ReadonlyMap<string, number>;

type Root = NamedValue & { readonly id: string };

const LONGEST_VALUE = 200;
const MOST_CHILDREN = 10_000;
const NO_CHILDREN: Children = { kind: "none", count: 0, slice: () => [] };

export const shortened = (text: string): string =>
  text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;

export function openCounts(texts: readonly string[]): OpenCounts {
  return new Map(
    texts.map((text) => {
      const [, id, count] = /^(.*):(\d+)$/s.exec(text) ?? [];
      if (id === undefined) throw new UserError("open must be a variable's id, a colon and a count");
      return [id, Math.min(Number(count), MOST_CHILDREN)];
    }),
  );
}

/** One that an inner block hides gets a prime. */
function rootsOf(prefix: string, variables: readonly NamedValue[]): Root[] {
  const ids = new Set<string>();
  return variables.map(({ name, value }) => {
    let id = prefix + encodeURIComponent(name);
    while (ids.has(id)) [id, name] = [`${id}'`, `${name}′`];
    ids.add(id);
    return { id, name, value };
  });
}

const localRoots = (scope: Scope): Root[] => rootsOf("l-", localsOf(scope));
const globalRoots = (scope: Scope): Root[] => rootsOf("g-", fileVariablesOf(scope));

/** A pointer that cannot itself be read has none. */
const readableChildren = (value: Value): Children => unlessRefused(() => childrenOf(value)) ?? NO_CHILDREN;

export function variablesOf(scope: Scope, open: OpenCounts): Pick<Details, "locals" | "globals"> {
  const describe = ({ id, name, value }: Root): Variable => {
    const [children, wanted] = [readableChildren(value), open.get(id)];
    return {
      id,
      name,
      type: typeName(value.type, scope),
      value: shortened(formatOrError(value)),
      memory: placeOf(value),
      childCount: children.count,
      children: wanted
        ? children.slice(0, wanted).map((child, n) => describe({ ...child, id: `${id}/${n}` }))
        : undefined,
    };
  };
  return { locals: localRoots(scope).map(describe), globals: globalRoots(scope).map(describe) };
}

export function valueWithId(scope: Scope, id: string): Value {
  const [root, ...path] = id.split("/");
  let value = [...localRoots(scope), ...globalRoots(scope)].find((each) => each.id === root)?.value;
  for (const step of path) {
    const children = value && /^\d+$/.test(step) ? readableChildren(value) : NO_CHILDREN;
    value =
      Number(step) < children.count ? children.slice(Number(step), Number(step) + 1)[0].value : undefined;
  }
  if (!value) throw new UserError("no such variable at that moment");
  return value;
}
