import { threadIdOf } from "../../../engine/kernel/thread-calls.ts";
import type { Entry } from "../../../journal/events.ts";
import { ADDRESS, DETAIL, OFFSET, Row, ROW_WORDS, rowOfTag, sizeOfTag } from "../../../journal/fold/trace.ts";
import { stepOfTag, TAG, type Trace, type TraceListener } from "../../../journal/fold/trace.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { mappingAt, storeOf, type Thread } from "../../../journal/state/tables.ts";
import { type Program, programOf } from "../../program/program.ts";

/** What traced runs showed of one instruction. A call into the library stands for all that the library did. */
export interface SiteFacts {
  isLibrary: boolean;
  /** Its accesses, in all those runs. */
  uses: number;
  /** It synchronises, or touches a word that another thread may touch meanwhile, one of them writing. */
  isShared: boolean;
  /** It takes a lock or enters the kernel, so there is nothing to gain by a switch inside it. */
  isWhole: boolean;
  /** For a call: the library's instructions that touched such a word. */
  readonly inside: Set<number>;
}

/** By address. */
export type Facts = Map<number, SiteFacts>;

interface Word {
  writer: number;
  written: number;
  /** The last two threads that read it, and when. */
  reader: number;
  read: number;
  earlierReader: number;
  earlierRead: number;
  isShared: boolean;
  /** Pairs: the user's instruction that answers for an access, and the one that made it. */
  readonly users: number[];
}

const NOBODY = -1;
const MOST_USERS = 64;
const WORDS_IN_STORE = 2 ** 30;

export function programOfRunning(machine: Machine, job: number): Program {
  const { program, name } = machine.row("jobs", job);
  return programOf(machine.program(program)!, name);
}

/** Learns from one run where threads and jobs meet. It errs towards sharing, which costs only time. */
export class SharingLearner implements TraceListener {
  readonly wantsAccesses = true;
  readonly #machine: Machine;
  readonly #facts: Facts;
  readonly #words = new Map<number, Word>();
  /** For each thread, the user's call that it is in the library for. */
  readonly #calls: (number | undefined)[] = [];
  /** For each thread that has been joined, who did it. */
  readonly #joiners: number[] = [];

  constructor(machine: Machine, facts: Facts) {
    this.#machine = machine;
    this.#facts = facts;
  }

  instructions({ thread: id, templates, start, words, length }: Trace): void {
    const { thread, job } = this.#machine.accessor(id);
    const program = programOfRunning(this.#machine, job.id);
    for (let at = 0; at < length; at += ROW_WORDS) {
      const tag = words[at + TAG];
      const row = rowOfTag(tag);
      const step = templates.step(stepOfTag(tag));
      const { pc } = step;
      const own = this.#factsOf(pc, program);
      if (!own.isLibrary) this.#calls[id] = row === Row.Call ? pc : undefined;
      const user = own.isLibrary ? this.#calls[id] : pc;
      if (step.sync?.operation === "thread-joined" && row === Row.Sync)
        this.#joiners[threadIdOf(words[at + DETAIL])] = id;
      if (user === undefined || row === Row.Call || row === Row.Return) continue;
      own.uses++;
      // libc's own atomics are no events, but nothing else loads and stores one word in one step.
      const isAtomic =
        row === Row.Write &&
        at > 0 &&
        words[at - ROW_WORDS + OFFSET] === words[at + OFFSET] &&
        words[at - ROW_WORDS + ADDRESS] === words[at + ADDRESS];
      if (isAtomic || row > Row.Write) this.#noteSynchronising(user);
      else if (step.role === undefined) {
        const address = words[at + ADDRESS] >>> 0;
        const mapping = mappingAt(job, address);
        if (mapping === undefined || mapping.store === "thread") continue;
        const key =
          storeOf(mapping, job, thread) * WORDS_IN_STORE + ((address - (mapping.origin ?? 0)) >>> 2);
        const time = start + words[at + OFFSET];
        this.#access(key, thread, time, row === Row.Write, user, pc);
        if (sizeOfTag(tag) === 8) this.#access(key + 1, thread, time, row === Row.Write, user, pc);
      }
    }
  }

  beforeEntry({ thread, event }: Entry): void {
    const isKernelWork = event.kind === "syscall" || event.kind === "exit" || event.kind === "fork";
    const call = this.#calls[thread];
    if (isKernelWork && call !== undefined) this.#noteSynchronising(call);
  }

  /** Adds what the run's accesses showed to the facts. */
  finish(): void {
    for (const { isShared, users } of this.#words.values())
      for (let n = 0; isShared && n < users.length; n += 2) {
        const facts = this.#facts.get(users[n])!;
        facts.isShared = true;
        if (users[n + 1] !== users[n]) facts.inside.add(users[n + 1]);
      }
  }

  #factsOf(pc: number, program: Program): SiteFacts {
    let facts = this.#facts.get(pc);
    if (facts === undefined) {
      facts = {
        isLibrary: program.isLibrary(pc),
        uses: 0,
        isShared: false,
        isWhole: false,
        inside: new Set(),
      };
      this.#facts.set(pc, facts);
    }
    return facts;
  }

  #noteSynchronising(pc: number): void {
    const facts = this.#facts.get(pc)!;
    facts.isShared = facts.isWhole = true;
  }

  #access(key: number, thread: Thread, time: number, isWrite: boolean, user: number, pc: number): void {
    let word = this.#words.get(key);
    if (word === undefined) {
      // prettier-ignore
      word = {
        writer: NOBODY, written: 0, reader: NOBODY, read: 0, earlierReader: NOBODY, earlierRead: 0,
        isShared: false, users: [user, pc],
      };
      this.#words.set(key, word);
    }
    word.isShared ||=
      this.#mayOverlap(word.writer, word.written, thread) ||
      (isWrite &&
        (this.#mayOverlap(word.reader, word.read, thread) ||
          this.#mayOverlap(word.earlierReader, word.earlierRead, thread)));
    if (isWrite) [word.writer, word.written] = [thread.id, time];
    else {
      if (word.reader !== thread.id) [word.earlierReader, word.earlierRead] = [word.reader, word.read];
      [word.reader, word.read] = [thread.id, time];
    }
    const { users } = word;
    for (let n = 0; n < users.length; n += 2) if (users[n] === user && users[n + 1] === pc) return;
    if (users.length < 2 * MOST_USERS) users.push(user, pc);
    else this.#facts.get(user)!.isShared ||= word.isShared;
  }

  /** False if creating or joining puts an earlier access before all that the thread now does. */
  #mayOverlap(other: number, time: number, { id, origin }: Thread): boolean {
    if (other === NOBODY || other === id || this.#joiners[other] === id) return false;
    return origin?.thread !== other || time > origin.time;
  }
}
