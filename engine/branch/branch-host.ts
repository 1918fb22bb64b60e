import { posix } from "node:path";
import type { HostReply } from "../../journal/events.ts";
import { Allowance, OVER_ALLOWANCE } from "../host/allowance.ts";
import { type Host, type Question, type Questions, STAT } from "../host/host.ts";
import { NodeHost } from "../host/node-host.ts";
import { OverlayDisk } from "../host/overlay-disk.ts";
import type { Sandbox } from "../host/sandbox.ts";
import type { Terminal } from "../host/terminal.ts";
import type { Dialogue, Exchange } from "./dialogue.ts";
import type { Guide } from "./guide.ts";
import { originalsOf } from "./originals.ts";
import { RecalledDisk } from "./recalled-disk.ts";

/** These change nothing, and give nothing that must be kept up. */
const LOOKS: readonly Question[] = [
  "read",
  "access",
  "list",
  "readlink",
  "realpath",
  "executable",
  "isTerminal",
];
const STATS: readonly Question[] = ["stat", "lstat", "fstat"];

const identityIn = (words: readonly number[]): string => `${words[STAT.device]} ${words[STAT.inode]}`;

export interface Ancestry {
  /** Of the first timeline, and so on to the one that the branch left. */
  readonly dialogues: readonly Dialogue[];
  readonly time: number;
  /** The limit on output, to which the past counts too. */
  readonly allowed: number;
}

/**
 * The host of a branch. While the branch repeats its parent, so do the answers. After that they come from a
 * disk in memory: the files as the first timeline found them, with the changes of the branch's past.
 */
export class BranchHost implements Host {
  readonly #ancestry: Ancestry;
  readonly #guide: Guide;
  readonly #sandbox: Sandbox;
  readonly #terminal: Terminal;
  readonly #repeated: Exchange[] = [];
  /** Locks and shared mappings know a file by its device and inode, so each keeps the old ones. */
  readonly #oldStatus = new Map<string, readonly number[]>();
  readonly #terminals = new Map<number, HostReply>();
  #files: NodeHost | undefined;
  #streams: Allowance | undefined;

  constructor(ancestry: Ancestry, guide: Guide, sandbox: Sandbox, terminal: Terminal) {
    this.#ancestry = ancestry;
    this.#guide = guide;
    this.#sandbox = sandbox;
    this.#terminal = terminal;
  }

  ask<Q extends Question>(question: Q, ...args: Parameters<Questions[Q]>): HostReply {
    const old = this.#guide.answerTo(question);
    if (question === "output") {
      const [stream, bytes] = args as Parameters<Questions["output"]>;
      const fits = (this.#streams ??= this.#recallStreams()).trySpend(stream, bytes.length);
      if (old ? "errno" in old && old.errno === OVER_ALLOWANCE : !fits) return { errno: OVER_ALLOWANCE };
      this.#terminal.write(stream, bytes);
      return old ?? { value: null };
    }
    if (old !== undefined) {
      this.#repeated.push({ at: this.#ancestry.time, question, args, reply: old } as Exchange);
      return old;
    }
    const reply = (this.#files ??= this.#recallFiles()).ask(question, ...args);
    if (question === "isTerminal") return this.#terminals.get(args[0] as number) ?? reply;
    return STATS.includes(question) && "value" in reply ? this.#asOfOld(reply.value as number[]) : reply;
  }

  /** No bytes are as unfit to execute as those that the old timeline refused and so did not record. */
  program(key: string): Uint8Array {
    return this.#files?.program(key) ?? this.#oldProgram(key) ?? new Uint8Array();
  }

  close(): void {
    this.#files?.close();
  }

  #oldProgram(key: string): Uint8Array | undefined {
    for (const dialogue of this.#ancestry.dialogues) {
      const bytes = dialogue.program(key);
      if (bytes !== undefined) return bytes;
    }
    return undefined;
  }

  #asOfOld(words: number[]): HostReply {
    const old = this.#oldStatus.get(identityIn(words)) ?? words;
    return { value: words.with(STAT.device, old[STAT.device]).with(STAT.inode, old[STAT.inode]) };
  }

  #recallStreams(): Allowance {
    const { dialogues, time, allowed } = this.#ancestry;
    const { journal } = dialogues.at(-1)!;
    const allowance = new Allowance(allowed);
    for (const { summary, entries } of journal.chunksFrom(journal.startTime)) {
      if (summary.start > time) break;
      for (const { at, event } of summary.kinds.includes("output") ? entries() : [])
        if (event.kind === "output" && at <= time) allowance.trySpend(event.stream, event.bytes.length);
    }
    return allowance;
  }

  #recallFiles(): NodeHost {
    const { dialogues, time } = this.#ancestry;
    const runs = dialogues.map(({ exchanges }) => exchanges);
    const first = dialogues[0].journal.snapshotBefore(-1).state();
    const open = Object.values(first.files).flatMap(({ target }) =>
      target.kind === "host" ? target.path : [],
    );
    const { inodes, standIns } = new RecalledDisk(originalsOf(runs, this.#sandbox.base, open), this.#sandbox);
    const files = new NodeHost(this.#sandbox.on(new OverlayDisk(inodes), [...standIns]), this.#terminal);
    files.allow(this.#ancestry.allowed);
    const { name, program } = first.jobs[0];
    const executables = new Map([[posix.normalize(name), program]]);
    for (const { question, args, reply } of runs.flat()) {
      if (question === "isTerminal" && !this.#terminals.has(args[0])) this.#terminals.set(args[0], reply);
      if (question === "executable" && "value" in reply) executables.set(args[0], reply.value as string);
    }
    for (const [path, key] of executables) {
      const bytes = this.#oldProgram(key);
      if (bytes !== undefined) files.offer(path, bytes);
    }
    for (const exchange of runs.at(-1)!) if (exchange.at <= time) this.#redo(files, exchange);
    for (const exchange of this.#repeated.splice(0)) this.#redo(files, exchange);
    return files;
  }

  #redo(files: NodeHost, { question, args, reply }: Exchange): void {
    if ("errno" in reply || LOOKS.includes(question)) return;
    const again = files.ask(question, ...args);
    if (STATS.includes(question) && "value" in again)
      this.#oldStatus.set(identityIn(again.value as number[]), reply.value as number[]);
  }
}
