import type { MachineState } from "../../journal/state/machine-state.ts";
import { SP } from "../../journal/state/registers.ts";
import { mappingAt, type Thread } from "../../journal/state/tables.ts";
import { sourceFrames } from "./backtrace.ts";
import { FrameView, threadDisplacement } from "./frame-view.ts";
import { partName } from "./part-names.ts";
import { type Program, programOfJob, programOfThread } from "./program.ts";
import { sourceName } from "./symbols.ts";
import { sizeOf } from "./types.ts";

export interface VariableName {
  /** The variable: `accounts`. */
  readonly symbol: string;
  /** The smallest part of it that holds all the bytes: `accounts[3].balance`. From symbols alone, `accounts+28`. */
  readonly expression: string;
}

/** Names bytes in the program's own sections. It needs no state. */
export function staticVariableAt(program: Program, address: number, size: number): VariableName | undefined {
  const section = program.sectionAt(address);
  if (!section || section.type === "text") return undefined;
  const nearest = program.symbols.nearest(address, "all");
  const described = program.scopes.staticBefore(address);
  if (described && (address < described.end || described.start === nearest?.value)) {
    const { name, type } = described.variable;
    const path = partName(type, address - described.start, size);
    // Past the end, only a flexible array member is still the variable's.
    if (address < described.end || path.startsWith(".")) return { symbol: name, expression: name + path };
    return undefined;
  }
  if (!nearest || nearest.value < section.address) return undefined;
  const symbol = sourceName(nearest.name);
  return { symbol, expression: address === nearest.value ? symbol : `${symbol}+${address - nearest.value}` };
}

function threadLocalAt(
  state: MachineState,
  owner: Thread,
  address: number,
  size: number,
): VariableName | undefined {
  const program = programOfThread(state, owner);
  const original = (address - threadDisplacement(state, owner)) >>> 0;
  const type = program.sectionAt(original)?.type;
  return type === "tdata" || type === "tbss" ? staticVariableAt(program, original, size) : undefined;
}

function localAt(
  state: MachineState,
  owner: Thread,
  address: number,
  size: number,
): VariableName | undefined {
  const job = state.jobs[owner.job];
  const sp = state.contexts[owner.id].cells[SP] >>> 0;
  // A stack that has overflowed has no mapping at its sp.
  if (address < sp || address >= (mappingAt(job, sp)?.end ?? Infinity)) return undefined;
  const { scopes } = programOfJob(state, job);
  for (const frame of sourceFrames(state, owner)) {
    const view = new FrameView(state, owner, frame);
    for (const variable of scopes.variablesAt(frame.site)) {
      const start = view.addressOf(variable);
      if (start === undefined) continue;
      const end = start + (view.sizeOf(variable) ?? 0);
      if (address < start || address >= end) continue;
      // Until its declaration is reached, a variable-length array's address and length are rubbish.
      if (variable.location.indirect && variable.role === "local" && (start < sp || end > frame.fp)) continue;
      const path = partName(variable.type, address - start, size, (bound) => view.boundOf(bound, variable));
      return { symbol: variable.name, expression: variable.name + path };
    }
  }
  return undefined;
}

/** COMMON and EQUIVALENCE give bytes several names. This is the nearest FORTRAN call's, as its line has it if it can. */
function aliasAt(
  state: MachineState,
  thread: Thread,
  address: number,
  size: number,
): VariableName | undefined {
  const program = programOfThread(state, thread);
  if (program.scopes.staticBefore(address)?.variable.unit.names.language !== "fortran") return undefined;
  const view = new FrameView(state, thread);
  for (const { site, file = "", line = 0 } of sourceFrames(state, thread)) {
    const holders = program.scopes.variablesAt(site).flatMap((variable) => {
      const offset = address - (view.addressOf(variable) ?? Infinity);
      return offset >= 0 && offset + size <= (sizeOf(variable.type) ?? 0) ? { ...variable, offset } : [];
    });
    if (holders.length === 0) continue;
    const words = new Set(
      program
        .sourceText(file, line, site)
        ?.toLowerCase()
        .match(/[\w$]+/g),
    );
    const { name, type, offset } = holders.find((each) => words.has(each.name)) ?? holders[0];
    return { symbol: name, expression: name + partName(type, offset, size) };
  }
  return undefined;
}

/** Names the `size` bytes at an address, as `thread` sees memory. They may be another thread's variable. */
export function variableAt(
  state: MachineState,
  thread: Thread,
  address: number,
  size: number,
): VariableName | undefined {
  const job = state.jobs[thread.job];
  const program = programOfJob(state, job);
  if (program.sectionAt(address))
    return aliasAt(state, thread, address, size) ?? staticVariableAt(program, address, size);
  const others = job.threads.filter((id) => id !== thread.id).map((id) => state.threads[id]);
  for (const owner of [thread, ...others]) {
    const name = threadLocalAt(state, owner, address, size) ?? localAt(state, owner, address, size);
    if (name) return name;
  }
  return undefined;
}

/** `main+12` or `table+8`, for an address in a routine or a static variable. */
export function symbolicAddress(program: Program, address: number): string | undefined {
  const from = (name: string, start: number): string =>
    address === start ? name : `${name}+${address - start}`;
  const section = program.sectionAt(address);
  if (!section) return undefined;
  const described = program.scopes.staticBefore(address);
  if (described && staticVariableAt(program, address, 1)?.symbol === described.variable.name)
    return from(described.variable.name, described.start);
  const routine = program.routineAt(address);
  // String literals follow a file's last routine.
  const isCode = program.lineAt(address) !== undefined || program.scopes.languageAt(address) === undefined;
  if (routine) return isCode ? from(routine.name, routine.start) : undefined;
  // A symbol has no size, and what follows it may be a string literal.
  const symbol = program.symbols.nearest(address, "all");
  return symbol?.value === address && symbol.name.startsWith("_") ? sourceName(symbol.name) : undefined;
}
