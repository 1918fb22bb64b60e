import { type Node, roleOf } from "./region.ts";

/** Blocks `first` to `last` of a region: a loop if it has parts, else the one block. */
export interface Nest {
  readonly first: number;
  last: number;
  readonly parts?: Nest[];
}

/**
 * WebAssembly has only nested loops, so each backward branch gets one from its target to itself, stretched
 * until the loops nest. The outermost holds the whole region.
 */
export function nestBlocks(nodes: readonly Node[]): Nest {
  const loopEnds = new Map<number, number>();
  nodes.forEach(({ block, links }, index) => {
    if (roleOf(block) === "call") return;
    for (const head of links.values()) if (head <= index) loopEnds.set(head, index);
  });
  const loop = (first: number, last: number): Nest => {
    const parts: Nest[] = [{ first, last: first }];
    for (let index = first + 1; index <= last; index = parts[parts.length - 1].last + 1)
      parts.push(part(index));
    return { first, last: parts[parts.length - 1].last, parts };
  };
  const part = (index: number): Nest => {
    const end = loopEnds.get(index);
    return end === undefined ? { first: index, last: index } : loop(index, end);
  };
  const parts: Nest[] = [];
  for (let index = 0; index < nodes.length; index = parts[parts.length - 1].last + 1) parts.push(part(index));
  return { first: 0, last: nodes.length - 1, parts };
}

/** In order, the blocks that are reached by way of a loop's head: from outside, from behind, or in another loop. */
export function chosenBlocks(nodes: readonly Node[], region: Nest): number[] {
  const isDirect = (from: number, to: number, { parts }: Nest): boolean => {
    const part = parts!.find(({ last }) => to <= last)!;
    if (part.parts === undefined) return from < to;
    return part.first <= from && from <= part.last && isDirect(from, to, part);
  };
  const indirect = new Set(
    nodes.flatMap(({ links }, from) => [...links.values()].filter((to) => !isDirect(from, to, region))),
  );
  return [...nodes.keys()].filter((index) => nodes[index].isEntry || indirect.has(index));
}
