import type { Site } from "../cpu/code-cache.ts";
import { type Effects, isGuard } from "../semantics/effects.ts";
import { operandsOf, type Value } from "../semantics/values.ts";
import { hasInlineForm } from "./floats.ts";

/** Consecutive instructions, of which only the last may jump. Blocks may overlap. */
export type Block = readonly Site[];

const BLOCK_LIMIT = 64;
/** Large enough for a loop nest with its callees, small enough for V8 to optimise quickly. */
const REGION_LIMIT = 500;
/** Regions overlap so that a loop whose paths warm up one by one still ends in one; this bounds the waste. */
const COPY_LIMIT = 4;

function needsInterpreter(value: Value): boolean {
  return (
    (value.op === "float" && !hasInlineForm(value.operation)) || operandsOf(value).some(needsInterpreter)
  );
}

export function isTranslatable({ fault, trap, raised, vector, prelude }: Effects): boolean {
  // Every float operation has a guard on its errors, so the guards show them all.
  return (
    !fault &&
    !trap &&
    !raised &&
    !vector &&
    !prelude.some((item) => isGuard(item) && needsInterpreter(item.test))
  );
}

export const startOf = (block: Block): number => block[0].instruction.address;

export const roleOf = (block: Block): Effects["role"] => block[block.length - 1].path.effects.role;

/** The addresses known to follow a block's last instruction. */
export function successorsOf(block: Block): number[] {
  const { next } = block[block.length - 1];
  const choices = next.op === "select" ? [next.a, next.b] : [next];
  return choices.flatMap((choice) => (choice.op === "constant" ? [choice.value >>> 0] : []));
}

const after = ({ instruction }: Site): number => (instruction.address + instruction.length) >>> 0;

/** The blocks, in address order, that can be reached from a hot one and have run before. */
export function formRegion(hot: Site, siteAt: (pc: number) => Site | undefined): Block[] {
  const blocks: Block[] = [];
  const queue = new Set([hot.instruction.address]);
  let size = 0;
  for (const start of queue) {
    const block: Site[] = [];
    for (let site = siteAt(start); site && isTranslatable(site.path.effects); site = siteAt(after(site))) {
      if (block.push(site) === BLOCK_LIMIT || !site.continues) break;
    }
    if (block.length === 0 || (block[0] !== hot && block[0].copies >= COPY_LIMIT)) continue;
    blocks.push(block);
    if ((size += block.length) >= REGION_LIMIT) break;
    const last = block[block.length - 1];
    for (const successor of successorsOf(block)) queue.add(successor);
    if (last.path.effects.role === "call") queue.add(after(last));
  }
  return blocks.sort((a, b) => startOf(a) - startOf(b));
}
