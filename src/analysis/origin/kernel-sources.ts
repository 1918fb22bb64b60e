// What the kernel made some bytes from. The journal holds its results; the notes around them tell the rest.
import { STACK_TOP } from "../../../engine/formats/soff.ts";
import { savedCellOffset } from "../../../engine/kernel/signal-frame.ts";
import type { Entry, MachineEvent } from "../../../journal/events.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { addressCell, AP, REGISTER_CELLS, scalarCell, SP } from "../../../journal/state/registers.ts";
import { wordReader } from "../../program/frames.ts";
import { type Bits, extentOf, type Hop, instructionMoment, type KernelAct, renumbered } from "./bits.ts";
import type { Site, Source } from "./bits.ts";
import { Coverage } from "./coverage.ts";
import { siteIn, type Windows } from "./windows.ts";

type Call = Extract<MachineEvent, { kind: "syscall" }>;

/** `doer` is set if the hop deserves a row at the line that asked the kernel for it. */
export interface KernelHop extends Hop {
  readonly doer?: { readonly owner: Accessor; readonly site: Site };
}

const ending = (source: Source): KernelHop => ({ inputs: [], source });

function accessorIn(state: MachineState, id: number): Accessor {
  return { thread: state.threads[id], job: state.jobs[state.threads[id].job] };
}

/** `state` is one in which the program has just been loaded. */
function argumentAt(state: MachineState, owner: Accessor, address: number): Source | undefined {
  const [id] = state.jobs[owner.job.id]?.threads ?? [];
  const sp = id === undefined ? Infinity : state.contexts[id].cells[SP] >>> 0;
  if (address < sp || address >= STACK_TOP) return undefined;
  const wordAt = wordReader(state, state.threads[id]);
  const named = (name: string): Source => ({ kind: "argument", name });
  if (address < sp + 12) return named(["argc", "argv", "the environment"][(address - sp) >> 2]);
  const [argv, count] = [wordAt(sp + 4)!, wordAt(sp)!];
  if (address < argv + 4 * (count + 1)) return named(`argv[${(address - argv) >> 2}]`);
  const strings = Array.from({ length: count }, (_, n) => wordAt(argv + 4 * n)!);
  const index = strings.findLastIndex((start) => start <= address);
  if (index < 0 || address >= (wordAt(argv + 4 * (count + 1)) || STACK_TOP)) return named("the environment");
  return named(`the text of argv[${index}]`);
}

/** Of bits that nothing in the journal wrote. */
export function oldestSource(windows: Windows, bits: Bits): Source {
  const { startTime } = windows.journal;
  if (startTime > 0) return { kind: "before-recording" };
  if (bits.space !== "memory") return { kind: "fresh-register" };
  const [address] = extentOf(bits);
  if (windows.programOf(bits.owner).sectionAt(address)?.bytes) return { kind: "initial", bits };
  return argumentAt(windows.fold.stateAt(0), bits.owner, address) ?? { kind: "zeroed", bits };
}

class Inquiry {
  readonly #windows: Windows;
  readonly #act: KernelAct;
  readonly #bits: Bits;
  readonly #entries: readonly Entry[];

  constructor(windows: Windows, act: KernelAct, bits: Bits) {
    this.#windows = windows;
    this.#act = act;
    this.#bits = bits;
    this.#entries = act.chunk.entries();
  }

  hop(): KernelHop {
    const bits = this.#bits;
    const { index, entry } = this.#act;
    const { event } = entry;
    const previous = this.#entries[index - 1]?.event;
    if (event.kind === "discard") return ending({ kind: "zeroed", bits });
    if (event.kind === "load") return ending({ kind: "initial", bits });
    if (previous?.kind === "stimulus" && previous.stimulus.action === event.kind)
      return ending({ kind: "debugger" });
    if (event.kind === "update") return this.#sent();
    if (event.kind === "clone") return this.#byCall(({ owner }) => ({ inputs: [this.#earlier(owner)] }));
    const cause = this.#cause();
    if (cause?.kind === "exec") return ending(this.#loaded());
    if (cause?.kind === "handler") return this.#inFrame(cause.action, cause.frame);
    if (event.kind !== "write" && this.#isNewborn()) return this.#inherited();
    if (cause?.kind !== "syscall") return this.#byCall(() => ending({ kind: "kernel" }));
    return this.#byCall((doer, state) => this.#ofCall(cause, doer.owner, state));
  }

  /** The note that closes the work that the act is part of. */
  #cause(): MachineEvent | undefined {
    const { index, entry } = this.#act;
    for (let n = index + 1; this.#entries[n]?.at === entry.at; n++) {
      const { thread, event } = this.#entries[n];
      if (thread === entry.thread && ["syscall", "handler", "exec"].includes(event.kind)) return event;
    }
    return undefined;
  }

  #isNewborn(): boolean {
    const { index, entry } = this.#act;
    for (let n = index - 1; this.#entries[n]?.at === entry.at; n--) {
      const { thread, event } = this.#entries[n];
      if (thread === entry.thread && event.kind === "thread" && event.action === "start") return true;
    }
    return false;
  }

  /** The same bits, or others, just before the act. */
  #earlier(owner: Accessor, other: Partial<Bits> = {}): Bits {
    return { ...this.#bits, owner, before: this.#act.moment, ...other };
  }

  /** Looks at the state before the act, and before any taking of packets that goes with it. */
  #byCall(explain: (doer: NonNullable<KernelHop["doer"]>, state: MachineState) => Hop): KernelHop {
    let { index } = this.#act;
    const isOfPipe = (event?: MachineEvent): boolean =>
      event !== undefined && "table" in event && ["pipes", "packets"].includes(event.table);
    while (this.#act.entry.event.kind === "write" && isOfPipe(this.#entries[index - 1]?.event)) index--;
    const state = this.#windows.stateWithin(this.#act, index);
    const owner = accessorIn(state, this.#act.entry.thread);
    this.#windows.programOf(owner);
    const site = siteIn(state, owner.thread);
    // The pc has passed the instruction that called the kernel.
    const doer = { owner, site: site.inLibrary ? site : { ...site, pc: site.pc! - 1 } };
    return { ...explain(doer, state), doer };
  }

  #loaded(): Source {
    const state = this.#windows.fold.stateAt(this.#act.entry.at);
    const bits = this.#bits;
    if (bits.space !== "memory") return { kind: "fresh-register" };
    return argumentAt(state, bits.owner, extentOf(bits)[0]) ?? { kind: "kernel" };
  }

  /** A signal's frame saves the registers and restores them. */
  #inFrame(action: "enter" | "leave", frame: number): KernelHop {
    const { space, masks } = this.#bits;
    const addressOf = (index: number): number => frame + savedCellOffset(index >> 2) + 3 - (index % 4);
    const owner = this.#act.owner!;
    if (action === "leave")
      return { inputs: [this.#earlier(owner, { space: "memory", masks: renumbered(masks, addressOf) })] };
    const saved = new Map<number, number>();
    for (let index = 0; space === "memory" && index < 4 * REGISTER_CELLS; index++)
      if (masks.has(addressOf(index))) saved.set(index, masks.get(addressOf(index))!);
    if (saved.size === 0) return ending({ kind: "signal" });
    return { inputs: [this.#earlier(owner, { space: "cell", masks: saved })] };
  }

  /** A new thread's registers come from `fork`, `spawn` or the arguments of the call that starts a pthread. */
  #inherited(): KernelHop {
    const { thread, job } = this.#act.owner!;
    const { thread: id, time } = thread.origin!;
    if (time < this.#windows.journal.startTime) return ending({ kind: "before-recording" });
    const state = this.#windows.fold.stateAt(time);
    const owner = accessorIn(state, id);
    const { space, masks } = this.#bits;
    const cell = extentOf(this.#bits)[0] >> 2;
    const from = (other: Partial<Bits>): KernelHop => ({
      inputs: [this.#earlier(owner, { before: instructionMoment(time), ...other })],
      doer: { owner, site: siteIn(state, owner.thread) },
    });
    if (owner.job.id !== job.id) {
      const isResult = space === "cell" && cell >= scalarCell(0) && cell < scalarCell(2);
      return isResult ? { ...from({}), ...ending({ kind: "call", name: "fork", failed: false }) } : from({});
    }
    if (thread.team !== thread.id) {
      const { k } = this.#windows.programOf(owner).instructionAt(state.contexts[id].cells[0] >>> 0);
      return from(cell === SP ? { masks: renumbered(masks, (index) => index + 4 * k) } : {});
    }
    const argument = (state.contexts[id].cells[AP] >>> 0) + (cell === addressCell(1) ? 8 : 4);
    return from({ space: "memory", masks: renumbered(masks, (index) => argument + 3 - (index % 4)) });
  }

  /** The bytes of a packet are those that the kernel has just read. */
  #sent(): KernelHop {
    const read = this.#entries
      .slice(0, this.#act.index)
      .findLast(({ event }) => event.kind === "read")?.event;
    if (read?.kind !== "read") return ending({ kind: "kernel" });
    const masks = renumbered(this.#bits.masks, (offset) => read.address + offset);
    return this.#byCall(({ owner }) => ({ inputs: [this.#earlier(owner, { space: "memory", masks })] }));
  }

  #ofCall({ name, args, results, errno }: Call, owner: Accessor, state: MachineState): Hop {
    const { event } = this.#act.entry;
    const plain = ending({ kind: "call", name, failed: errno !== 0 });
    if (event.kind !== "write") return plain;
    const [{ start }] = new Coverage(this.#bits).of(this.#act);
    const masks = renumbered(this.#bits.masks, (address) => address - start);
    const inMapping = event.address - (results[0] >>> 0);
    if (name === "mremap")
      return {
        inputs: [
          this.#earlier(owner, { masks: renumbered(masks, (at) => (args[0] >>> 0) + inMapping + at) }),
        ],
      };
    if (!["read", "pread", "mmap"].includes(name)) return plain;
    const { target, offset } = state.files[owner.job.descriptors[args[name === "mmap" ? 4 : 0]]!.file];
    if (target.kind === "pipe")
      return { inputs: this.#inPackets(state, target.pipe, this.#earlier(owner, { masks })) };
    const path = target.kind === "host" ? target.path : undefined;
    const inFile = name === "read" ? offset : name === "pread" ? args[3] : args[5] + inMapping;
    const base = path === undefined ? this.#typedBefore() : inFile;
    const [first, end] = extentOf({ masks });
    return ending({ kind: "input", path, start: base + first, end: base + end });
  }

  /** The masks of `bits` count from the first byte that the pipe holds. */
  #inPackets(state: MachineState, pipe: number, bits: Bits): Bits[] {
    const parts: Bits[] = [];
    let start = -state.pipes[pipe].offset;
    for (let packet = state.pipes[pipe].first; packet !== null; packet = state.packets[packet].next) {
      const { length } = state.packets[packet].bytes;
      const inside = [...renumbered(bits.masks, (at) => at - start)].filter(([at]) => at >= 0 && at < length);
      if (inside.length > 0) parts.push({ ...bits, space: "packet", packet, masks: new Map(inside) });
      start += length;
    }
    return parts;
  }

  /** How many bytes of standard input came before those of the act. */
  #typedBefore(): number {
    const { chunk: own, index, entry } = this.#act;
    const sizes: number[] = [];
    for (const chunk of this.#windows.journal.chunksFrom(0)) {
      const isOwn = chunk.place.segment === own.place.segment && chunk.place.chunk === own.place.chunk;
      const entries = chunk.summary.kinds.includes("stimulus") ? chunk.entries() : [];
      for (const { event } of isOwn ? entries.slice(0, index) : entries)
        if (event.kind === "stimulus" && event.stimulus.action === "input")
          sizes.push(event.stimulus.bytes.length);
      if (isOwn || chunk.summary.start > entry.at) break;
    }
    return sizes.slice(0, -1).reduce((sum, size) => sum + size, 0);
  }
}

export function sourcesOfEntry(windows: Windows, act: KernelAct, bits: Bits): KernelHop {
  return new Inquiry(windows, act, bits).hop();
}
