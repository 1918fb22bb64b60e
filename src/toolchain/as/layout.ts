// Settles the size of every fragment's tail, and so every address.
import { PROGRAM_SECTIONS, type ProgramSection } from "../../../engine/formats/soff.ts";
import { branchReaches, encode } from "../../../engine/isa/encode.ts";
import { alignUp } from "../../../support/numbers.ts";
import { fragmentEvaluator, type Evaluator } from "./evaluate.ts";
import { shortestOpcode } from "./instruction.ts";
import type { Fragment, PendingInstruction } from "./model.ts";
import type { Subsection } from "./subsection.ts";
import type { Unit } from "./unit.ts";

export interface PlacedSection {
  type: ProgramSection;
  address: number;
  size: number;
  alignment: number;
  subsections: Subsection[];
}

/** A branch that may yet have to become a jump. */
interface Candidate {
  fragment: Fragment;
  target: Fragment;
  addend: number;
  distance: number;
}

export const BRANCH_SIZE = 2;
const JUMP_SIZE = 6;
const REACH = 256;

export function tailAddress(fragment: Fragment): number {
  return fragment.address + fragment.length;
}

/** Chooses the encoding: the shortest if the value is a number by now, else the long one. */
function settleInstruction(tail: PendingInstruction, evaluator: Evaluator<Fragment>): number {
  const value = evaluator.evaluate(tail.value, tail.at);
  if (value === undefined || value.base !== undefined) {
    tail.fields.long = true;
    return JUMP_SIZE + (tail.form.opcode.prefix === 0 ? 0 : 2);
  }
  tail.form = { opcode: shortestOpcode(tail.form, tail.fields, value.addend), small: undefined };
  return 2 * encode(tail.form.opcode, tail.fields).length;
}

/** Gives each tail its least size, and returns the branches for which that may be too little. */
function sizeTails(fragments: readonly Fragment[], evaluator: Evaluator<Fragment>): Candidate[] {
  const candidates: Candidate[] = [];
  for (const fragment of fragments) {
    const { tail } = fragment;
    if (tail?.kind === "instruction") fragment.tailSize = settleInstruction(tail, evaluator);
    if (tail?.kind !== "branch") continue;
    fragment.tailSize = BRANCH_SIZE;
    if (tail.far === undefined) continue;
    const value = evaluator.evaluate(tail.target, tail.at);
    if (value?.base?.kind === "fragment" && value.base.section === fragment.section) {
      candidates.push({ fragment, target: value.base, addend: Number(value.addend), distance: 0 });
    } else fragment.tailSize = JUMP_SIZE;
  }
  return candidates;
}

/** Returns the address after the last fragment. */
function place(fragments: readonly Fragment[], address: number): number {
  for (const fragment of fragments) {
    fragment.address = address;
    address += fragment.length;
    if (fragment.tail?.kind === "align")
      fragment.tailSize = alignUp(address, fragment.tail.alignment) - address;
    address += fragment.tailSize;
  }
  return address;
}

/**
 * Turns the branches that are out of reach into jumps, and then those that this pushes out of reach.
 * Only neighbours within REACH bytes can span a branch, so even a long chain takes linear time.
 */
function widenBranches(candidates: readonly Candidate[]): boolean {
  const widened: number[] = [];
  const check = (index: number): void => {
    const { fragment, distance } = candidates[index];
    if (fragment.tailSize === JUMP_SIZE || branchReaches(distance)) return;
    fragment.tailSize = JUMP_SIZE;
    widened.push(index);
  };
  candidates.forEach((candidate, index) => {
    candidate.distance = candidate.target.address + candidate.addend - tailAddress(candidate.fragment);
    check(index);
  });
  for (const index of widened) {
    const address = tailAddress(candidates[index].fragment);
    for (const step of [-1, 1]) {
      for (let other = index + step; other >= 0 && other < candidates.length; other += step) {
        const neighbour = candidates[other];
        if (Math.abs(tailAddress(neighbour.fragment) - address) > REACH) break;
        if (neighbour.target.address > address !== step < 0) continue;
        neighbour.distance -= step * (JUMP_SIZE - BRANCH_SIZE);
        check(other);
      }
    }
  }
  return widened.length > 0;
}

/** An object's sections follow each other from address 0. */
export function layOut(unit: Unit): PlacedSection[] {
  const evaluator = fragmentEvaluator(unit.fail);
  const all = [...unit.subsections.values()].sort((a, b) => a.number - b.number);
  const sections: PlacedSection[] = [];
  let end = 0;
  for (const type of PROGRAM_SECTIONS) {
    const subsections = all.filter(({ section }) => section === type);
    if (subsections.length === 0) continue;
    const fragments = subsections.flatMap((subsection) => subsection.fragments);
    const alignment = fragments.reduce(
      (largest, { tail }) => (tail?.kind === "align" ? Math.max(largest, tail.alignment) : largest),
      type === "text" ? 2 : 4,
    );
    const address = alignUp(end, alignment);
    const candidates = sizeTails(fragments, evaluator);
    // Only a change in padding can make a second round widen anything.
    do end = place(fragments, address);
    while (widenBranches(candidates));
    if (end > 2 ** 31) unit.fail("the program does not fit in memory", 0);
    sections.push({ type, address, size: end - address, alignment, subsections });
  }
  return sections;
}
