// `tas` and `lck` only try. Whether a thread waits there is a matter of the code around them.
import { decode, type Instruction } from "../../../engine/isa/decode.ts";
import { asView } from "../../../support/bytes.ts";
import type { Program } from "../../program/program.ts";

/** The addresses of the instructions that lead from a failure back to the next try. */
export type RetryLoop = ReadonlySet<number>;

const LONGEST = 64;
const JUMP = /^(?:br|jmp)(?:([ais])\.([tf]))?$/;
/** A loop that does any of these is backing off, or doing other work. */
const LEAVES = /^(rtnq?|exit|join|wfork|ulk|tac|snd|st\.b)/;
const PAUSES = /^(sched_yield|pthread_yield|thrd_yield|thrd_sleep|u?sleep|nanosleep)$/;

export function instructionAt(program: Program, pc: number): Instruction | undefined {
  const text = program.sectionAt(pc);
  if (text?.type !== "text" || !text.bytes) return undefined;
  const view = asView(text.bytes);
  return decode((at) => (at + 2 <= text.address + text.size ? view.getUint16(at - text.address) : 0), pc);
}

const targetOf = ({ j, indirect, value, opcode }: Instruction): number | undefined =>
  opcode?.operands === "rel" || (j === 0 && !indirect) ? value >>> 0 : undefined;

/** `cleared` is the carry, "a" or "s", that is known to be clear. */
function successors(program: Program, pc: number, cleared: string): [number, string][] {
  const instruction = instructionAt(program, pc);
  if (!instruction?.opcode || LEAVES.test(instruction.opcode.mnemonic)) return [];
  const { mnemonic, sets } = instruction.opcode;
  const [onward, target] = [pc + instruction.length, targetOf(instruction)];
  if (mnemonic.startsWith("call"))
    return PAUSES.test(program.routineAt(target ?? 0)?.name ?? "") ? [[onward, ""]] : [];
  const jump = JUMP.exec(mnemonic);
  if (jump === null) return [[onward, sets === "-" ? cleared : ""]];
  const [, flag, sense] = jump;
  const taken: [number, string][] = target === undefined ? [] : [[target, cleared]];
  if (jump[0] === "br" || jump[0] === "jmp") return taken;
  if (flag === cleared) return sense === "f" ? taken : [[onward, cleared]];
  return [...taken, [onward, cleared]];
}

function findLoop(program: Program, start: number): RetryLoop | undefined {
  const first = instructionAt(program, start);
  if (!first?.opcode) return undefined;
  const cleared = first.opcode.mnemonic.startsWith("call") ? "" : first.opcode.sets === "SC" ? "s" : "a";
  const sources = new Map<number, number[]>([[start + first.length, [start]]]);
  const pending: [number, string][] = [[start + first.length, cleared]];
  for (const [pc, known] of pending) {
    if (pc === start || pending.length > LONGEST) continue;
    for (const next of successors(program, pc, known)) {
      if (!sources.has(next[0])) pending.push(next);
      sources.set(next[0], [...(sources.get(next[0]) ?? []), pc]);
    }
  }
  const loop = new Set(sources.get(start));
  for (const pc of loop) for (const source of sources.get(pc) ?? []) loop.add(source);
  return loop.size > 0 ? loop : undefined;
}

const loops = new WeakMap<Program, Map<number, RetryLoop | undefined>>();

/** The loop that repeats the try at `pc`, or the call there of a routine that tries, until it succeeds. */
export function retryLoop(program: Program, pc: number): RetryLoop | undefined {
  if (!loops.has(program)) loops.set(program, new Map());
  const known = loops.get(program)!;
  if (!known.has(pc)) known.set(pc, findLoop(program, pc));
  return known.get(pc);
}

/** Where a try at `pc` is repeated, given the thread's latest call; undefined if it is not. */
export function retrySite(program: Program, pc: number, latestCall: number): number | undefined {
  if (retryLoop(program, pc) !== undefined) return pc;
  if (retryLoop(program, latestCall) === undefined) return undefined;
  const callee = targetOf(instructionAt(program, latestCall)!);
  return callee === program.routineAt(pc)?.start ? latestCall : undefined;
}
