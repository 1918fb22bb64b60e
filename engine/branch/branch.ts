import type { Journal } from "../../journal/file/journal.ts";
import { EntryCursor } from "../../journal/search/entry-cursor.ts";
import { type Blob, blobsOf, type MachineState } from "../../journal/state/machine-state.ts";
import { Sandbox } from "../host/sandbox.ts";
import type { Terminal } from "../host/terminal.ts";
import { limitsOf } from "../limits.ts";
import { BranchHost } from "./branch-host.ts";
import type { Dialogue } from "./dialogue.ts";
import { Guide } from "./guide.ts";
import { RecordedInput } from "./recorded-input.ts";

/** What a session grants its branches. Nothing in a recording can add to it. */
export interface Surroundings {
  /** Its input follows what the journals hold. */
  readonly terminal: Terminal;
  readonly workingDirectory?: string;
  readonly directories?: readonly string[];
  /** What the first timeline has not yet read of a file given as its standard input. */
  readonly unread?: Uint8Array;
}

/** The timeline that a branch leaves. `branch` is its own start, unless it is the first. */
export interface Parent {
  readonly dialogue: Dialogue;
  readonly branch: Branch | undefined;
}

/** The start of a new future at a past state: all that a `Run` needs to go on from there. */
export class Branch {
  readonly state: MachineState;
  readonly seed: number | undefined;
  readonly parent: Journal;
  /** The pages and programs of `state`, which the branch's own file refers to and does not hold. */
  readonly borrowed: readonly Blob[];
  readonly guide: Guide;
  readonly terminal: RecordedInput;
  readonly host: BranchHost;
  readonly #dialogues: readonly Dialogue[];

  constructor(
    { dialogue, branch }: Parent,
    state: MachineState,
    seed: number | undefined,
    around: Surroundings,
  ) {
    const { time } = state;
    const future = new EntryCursor(dialogue.journal, time);
    const sandbox = new Sandbox(around.workingDirectory ?? ".", around.directories ?? []);
    this.state = state;
    this.seed = seed;
    this.parent = dialogue.journal;
    this.borrowed = blobsOf(state);
    this.#dialogues = [...(branch ? branch.#dialogues : []), dialogue];
    this.terminal =
      branch?.terminal.after(future) ??
      new RecordedInput([future, around.unread ?? new Uint8Array()], around.terminal);
    this.guide = new Guide(seed === undefined ? future : undefined, branch?.guide);
    const allowed = limitsOf(state.system[0]).output;
    this.host = new BranchHost(
      { dialogues: this.#dialogues, time, allowed },
      this.guide,
      sandbox,
      this.terminal,
    );
  }
}
