// What the panes show of one moment.
import { disassemble } from "../../engine/isa/disassemble.ts";
import { cellValue, REGISTERS } from "../../journal/state/registers.ts";
import { hex } from "../../support/text.ts";
import type { Scope } from "../debugger/values/index.ts";
import { backtrace, type SourceFrame } from "../program/backtrace.ts";
import { type Program, programOfThread } from "../program/program.ts";
import { relativeName } from "../program/symbols.ts";
import type { Details, Listing } from "./protocol.ts";
import { shortLine } from "./sites.ts";
import { type OpenCounts, variablesOf } from "./variables.ts";

const MOST_CALLS = 200;
/** A listing is the block of this many lines that holds the current one, and the blocks on either side. */
const BLOCK_LINES = 250;
const LONGEST_LINE = 1000;

export const registerText = (value: bigint, cells: number): string =>
  value.toString(16).padStart(8 * cells, "0");

function addressName(program: Program, address: number): string {
  const section = program.sectionAt(address);
  const symbol = section && program.symbols.nearest(address, section.type === "text" ? "routine" : "all");
  if (!symbol) return `0x${hex(address)}`;
  return relativeName(symbol, address);
}

export function instructionText(program: Program, pc: number): string {
  if (program.sectionAt(pc)?.type !== "text") return "outside the program's text";
  return disassemble(program.instructionAt(pc), (target) => addressName(program, target)).replace(
    /\s+/g,
    " ",
  );
}

function listingOf(program: Program, { file, line, site }: SourceFrame): Listing | null {
  const all = file === undefined ? undefined : program.lines.textOf(file, site);
  if (!all || file === undefined || line === undefined) return null;
  const block = Math.floor(line / BLOCK_LINES);
  const skipped = Math.max(block - 1, 0) * BLOCK_LINES;
  const lines = all
    .slice(skipped, (block + 2) * BLOCK_LINES)
    .map((text) => text.trimEnd().slice(0, LONGEST_LINE));
  return { file, line, first: skipped + 1, total: all.length, lines };
}

function stateText({ state, thread }: Scope): string {
  if (state.jobs[thread.job].ending) return "killed";
  if (thread.wait) return "blocked";
  return state.system[0].running === thread.id ? "running" : "ready";
}

export function detailsOf(scope: Scope, open: OpenCounts): Details {
  const { state, thread } = scope;
  const program = programOfThread(state, thread);
  const shown = scope.frame + MOST_CALLS;
  const frames = backtrace(state, thread, shown + 1);
  const [{ pc }] = frames;
  return {
    position: { time: state.time, thread: thread.id, frame: scope.frame },
    state: stateText(scope),
    instruction: `${addressName(program, pc)}:  ${instructionText(program, pc)}`,
    calls: frames.slice(0, shown).map(({ function: name, file, line, pc, isLibrary }) => ({
      routine: name ?? `0x${hex(pc)}`,
      place: file === undefined ? null : shortLine(file, line),
      isLibrary,
    })),
    hasMoreCalls: frames.length > shown,
    listing: listingOf(program, frames[scope.frame]),
    ...variablesOf(scope, open),
    registers: REGISTERS.map(({ name, cell, cells }) => ({
      name,
      value: registerText(cellValue(state.contexts[thread.id].cells, cell, cells), cells),
    })),
  };
}
