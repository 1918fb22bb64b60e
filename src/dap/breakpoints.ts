// The editor's breakpoints. They outlast a run, and are looked up in each executable that a run is seen to load.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { UserError } from "../../support/errors.ts";
import { groupBy } from "../../support/group-by.ts";
import type { Breakpoint, Session } from "../debugger/session.ts";
import { findLine, findPlace, type Found } from "../debugger/source-breakpoints.ts";
import { checkCondition } from "../debugger/values/index.ts";
import { type Program, programOf } from "../program/program.ts";
import { addressIn, optional, required } from "./arguments.ts";
import { type Client, complaintOf } from "./client.ts";
import type { DataBreakpoints } from "./data-breakpoints.ts";
import { hitTest } from "./hit-conditions.ts";
import { referenceTo } from "./memory.ts";
import type { Sources } from "./sources.ts";

export type BreakpointKind = "breakpoint" | "function breakpoint" | "instruction breakpoint";

/** Throws if the place is not in the program. */
type Finder = (program: Program, key: string) => Found & { readonly remark?: string };

interface Placed {
  readonly breakpoints: readonly Breakpoint[];
  readonly answer: DebugProtocol.Breakpoint;
}

interface Wish {
  readonly id: number;
  readonly kind: BreakpointKind;
  /** Equal for a breakpoint that is sent again unchanged, which keeps its id and its count of hits. */
  readonly text: string;
  readonly request: object;
  readonly find: Finder;
  /** By the key of the executable. */
  readonly placed: Map<string, Placed>;
}

const isPlain = ({ source, stopsAt }: Breakpoint): boolean => source?.condition === undefined && !stopsAt;

export class Breakpoints {
  readonly #client: Client;
  readonly #sources: Sources;
  readonly #data: DataBreakpoints;
  /** By source, or by kind: a request replaces a whole group. */
  readonly #groups = new Map<string, readonly Wish[]>();
  readonly #programs = new Map<string, Program>();
  readonly #told = new WeakMap<Wish, string>();
  /** Those that a conditional breakpoint at the same address keeps out. */
  readonly #displaced = new Set<Wish>();
  #session: Session | undefined;
  #lastId = 0;

  constructor(client: Client, sources: Sources, data: DataBreakpoints) {
    this.#client = client;
    this.#sources = sources;
    this.#data = data;
  }

  get programs(): readonly Program[] {
    return [...this.#programs.values()];
  }

  /** Puts them into a new session, or into executables that the present one has loaded since. */
  follow(session: Session): void {
    if (session !== this.#session) {
      this.#programs.clear();
      for (const { placed } of this.#wishes) placed.clear();
    }
    this.#session = session;
    const news = Object.entries(session.state!.programs).filter(([key]) => !this.#programs.has(key));
    if (news.length === 0) return;
    for (const [key, blob] of news) this.#programs.set(key, programOf(blob.bytes(), "the program"));
    this.#install();
    this.#tellChanges();
  }

  setLines(args: object): DebugProtocol.Breakpoint[] {
    const key = this.#sources.keyOf(required(args, "source", "an object"));
    const { lines } = args as DebugProtocol.SetBreakpointsArguments;
    const requests =
      optional(args, "breakpoints", "a list of objects") ??
      (Array.isArray(lines) ? lines.map((line) => ({ line })) : []);
    return this.#replace(`${typeof key} ${key}`, "breakpoint", requests, (request) => {
      const line = this.#client.lineFrom(required(request, "line", "an integer"));
      return (program) => {
        const found = this.#sources.fileFor(program, key);
        if (found === undefined) throw new UserError("the program has no lines from this file");
        const remark = found.isEdited ? "the file has changed since it was compiled" : undefined;
        return { ...findLine(program, found.file, line), remark };
      };
    });
  }

  setFunctions(args: object): DebugProtocol.Breakpoint[] {
    const requests = optional(args, "breakpoints", "a list of objects") ?? [];
    return this.#replace("functions", "function breakpoint", requests, (request) => {
      const name = required(request, "name", "a string").trim();
      return (program) =>
        findPlace(program, name, () => {
          throw new UserError(`no function ${name}`);
        });
    });
  }

  /** An address means something only in the executable that was being looked at: `viewed`, or else the first. */
  setInstructions(args: object, viewed: string | undefined): DebugProtocol.Breakpoint[] {
    const requests = optional(args, "breakpoints", "a list of objects") ?? [];
    return this.#replace("instructions", "instruction breakpoint", requests, (request) => (program, key) => {
      const address = addressIn(request, "instructionReference");
      const place = referenceTo(address);
      if (key !== (viewed ??= key)) throw new UserError(`${place} is in another executable`);
      if (address % 2 !== 0 || program.sectionAt(address)?.type !== "text")
        throw new UserError(`no instruction at ${place}`);
      return { kind: "instruction", place, addresses: [address], ...program.lineAt(address) };
    });
  }

  setData(args: object): DebugProtocol.Breakpoint[] {
    const answers = this.#data.replace(args, () => ++this.#lastId);
    this.#install();
    return answers;
  }

  /** Those at an address of an executable. */
  at(program: string, address: number): { readonly id: number; readonly kind: BreakpointKind }[] {
    return this.#wishes.filter(
      (wish) =>
        !this.#displaced.has(wish) &&
        wish.placed.get(program)?.breakpoints.some((each) => each.address === address),
    );
  }

  get #wishes(): Wish[] {
    return [...this.#groups.values()].flat();
  }

  #replace(
    group: string,
    kind: BreakpointKind,
    requests: readonly object[],
    finder: (request: object) => Finder,
  ): DebugProtocol.Breakpoint[] {
    const old = groupBy(this.#groups.get(group) ?? [], ({ text }) => text);
    const wishes = requests.map((request): Wish => {
      const text = JSON.stringify(request);
      return (
        old.get(text)?.shift() ?? {
          id: ++this.#lastId,
          kind,
          text,
          request,
          find: finder(request),
          placed: new Map(),
        }
      );
    });
    this.#groups.set(group, wishes);
    this.#install();
    const answers = wishes.map((wish) => this.#answer(wish));
    wishes.forEach((wish, n) => this.#told.set(wish, JSON.stringify(answers[n])));
    this.#tellChanges();
    return answers;
  }

  #install(): void {
    this.#displaced.clear();
    for (const [key, program] of this.#programs) {
      const all = this.#wishes.flatMap((wish) => {
        if (!wish.placed.has(key)) wish.placed.set(key, this.#place(wish, program, key));
        return wish.placed.get(key)!.breakpoints.map((breakpoint) => ({ wish, breakpoint }));
      });
      // An address has one breakpoint, and one that always stops serves for any other.
      const breakpoints = [...groupBy(all, ({ breakpoint }) => breakpoint.address).values()].map((rivals) => {
        const plain = rivals.find(({ breakpoint }) => isPlain(breakpoint));
        if (!plain) for (const { wish } of rivals.slice(1)) this.#displaced.add(wish);
        return (plain ?? rivals[0]).breakpoint;
      });
      this.#session!.share(key, { breakpoints, watchpoints: this.#data.watchpointsIn(key) });
    }
  }

  #place({ id, request, find }: Wish, program: Program, key: string): Placed {
    try {
      const { addresses, remark, ...where } = find(program, key);
      const condition = optional(request, "condition", "a string")?.trim() || undefined;
      const stopsAt = hitTest(optional(request, "hitCondition", "a string"));
      if (condition !== undefined) for (const pc of addresses) checkCondition(condition, program, pc);
      const common = { count: 1, command: "", source: { ...where, condition }, stopsAt, isShared: true };
      const { kind, file, line } = where;
      const answer = {
        id,
        verified: true,
        message: remark,
        line: line && this.#client.lineTo(line),
        // An editor moves a line's breakpoint to the source that is named, so one in an edited file names none.
        source: file && !remark ? this.#sources.describe(program, file, addresses[0]) : undefined,
        instructionReference: kind === "line" ? undefined : referenceTo(addresses[0]),
      };
      return { breakpoints: addresses.map((address) => ({ ...common, address })), answer };
    } catch (error) {
      return {
        breakpoints: [],
        answer: { id, verified: false, reason: "failed", message: complaintOf(error) },
      };
    }
  }

  #answer(wish: Wish): DebugProtocol.Breakpoint {
    const { id, placed } = wish;
    if (this.#displaced.has(wish))
      return {
        id,
        verified: false,
        reason: "failed",
        message: "another conditional breakpoint is at this place",
      };
    const answers = [...placed.values()].map(({ answer }) => answer);
    const pending = {
      id,
      verified: false,
      reason: "pending",
      message: "no program is being debugged",
    } as const;
    return answers.find(({ verified }) => verified) ?? answers[0] ?? pending;
  }

  #tellChanges(): void {
    for (const wish of this.#wishes) {
      const breakpoint = this.#answer(wish);
      if (this.#told.get(wish) === JSON.stringify(breakpoint)) continue;
      this.#told.set(wish, JSON.stringify(breakpoint));
      this.#client.event("breakpoint", { reason: "changed", breakpoint });
    }
  }
}
