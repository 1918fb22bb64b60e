import type { Sieve } from "../../../journal/fold/trace.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { SP } from "../../../journal/state/registers.ts";
import { type Job, PAGE_SIZE } from "../../../journal/state/tables.ts";
import type { Step, TemplateTable } from "../../../journal/stream/template.ts";
import { RecentCache } from "../../../support/recent-cache.ts";
import { privateBases } from "../../program/private-frames.ts";
import { type Program, programOf, type Routine } from "../../program/program.ts";
import { ordersOfCall } from "./memory-orders.ts";
import { modificationIn, type Operation } from "./operations.ts";
import { Mark, PAGE_WORDS } from "./shadow.ts";

/** Which of libc's accesses count as its caller's, during one call. */
export const enum Heed {
  Nothing,
  Reads,
  All,
}

/** These work on libc's own structures, or on the inside of the user's locks. */
const UNHEEDED =
  /^(_*(pthread|mutex|sem|mtx|cnd|thrd|tss|heap)_\w+|call_once|malloc(_\w+)?|free|realloc|aligned_alloc|(posix_)?memalign|p?valloc|(quick_)?exit|at(_quick_)?exit|abort|v?fork|f(try|un)?lockfile)$/;
/** These write only to a stream, under its lock, though its buffer may be the user's. */
const WRITES_STREAM =
  /^(v?f?w?printf|f?put(w?s|w?c|w?char)|fwrite|fflush|perror|ungetw?c|__fill|__put_bytes)(_unlocked)?$/;
/** What any other routine of libc allocates stays libc's own. */
const ALLOCATES_FOR_CALLER =
  /^((m|c|re|v|pv|aligned_)alloc|reallocarray|(posix_)?memalign|(str|strn|wcs)dup|v?asprintf|getline|getdelim|realpath|getcwd|scandir)$/;
/** The static variables of `strtok`, `localtime` and `asctime`, which no lock guards. */
const CALLERS_DATA = new Set(["_rest", "_shared_date", "_text"]);

/** What libc makes for its caller, during one call. */
export const enum Product {
  Nothing,
  Blocks,
  Lock,
}

export interface Callee {
  readonly heed: Heed;
  readonly product: Product;
}

function productOf(name: string): Product {
  if (ALLOCATES_FOR_CALLER.test(name)) return Product.Blocks;
  return /_(init|destroy)$/.test(name) ? Product.Lock : Product.Nothing;
}

const isPush = ({ stores, writes }: Step): boolean =>
  stores !== undefined && writes !== undefined && writes.some(({ cell }) => cell === SP);

/** What the detector needs to know of an executable. It is shared by all runs of it. */
export class Code {
  readonly program: Program;
  readonly #callees = new Map<number, Callee>();
  readonly #privateBases = new Map<number, readonly number[]>();
  readonly #modifications = new Map<number, Operation | undefined>();
  readonly #marks = new Map<number, Uint8Array>();

  constructor(program: Program) {
    this.program = program;
  }

  /** Leaves out the accesses that cannot race, as long as no threads share a stack. Those are most. */
  readonly sieve: Sieve = (step, address) => {
    if (step.role !== undefined || isPush(step)) return false;
    const routine = this.program.routineAt(step.pc >>> 0);
    if (routine === undefined) return true;
    if (this.calleeAt(routine.start | 0).heed === Heed.Nothing) return false;
    const base = typeof address !== "number" && address[0] === "add" ? address[1] : address;
    return typeof base === "number" || base[0] !== "cell" || !this.#privateBasesOf(routine).includes(base[1]);
  };

  /** Assembly may point these registers anywhere. */
  #privateBasesOf(routine: Routine): readonly number[] {
    const { program } = this;
    const isCompiled = program.isLibrary(routine.start) || program.scopes.languageAt(routine.start) === "c";
    if (!this.#privateBases.has(routine.start))
      this.#privateBases.set(routine.start, isCompiled ? privateBases(program, routine) : []);
    return this.#privateBases.get(routine.start)!;
  }

  /** `pc` may be signed. */
  calleeAt(pc: number): Callee {
    let callee = this.#callees.get(pc);
    if (callee === undefined) {
      const name = (this.program.isLibrary(pc >>> 0) && this.program.routineAt(pc >>> 0)?.name) || "";
      const heed = UNHEEDED.test(name) ? Heed.Nothing : WRITES_STREAM.test(name) ? Heed.Reads : Heed.All;
      this.#callees.set(pc, (callee = { heed, product: productOf(name) }));
    }
    return callee;
  }

  /** The read-modify-write that the call at `pc` makes, if its memory orders can be told. */
  modificationAt(pc: number): Operation | undefined {
    if (!this.#modifications.has(pc)) {
      const orders = ordersOfCall(this.program, pc);
      this.#modifications.set(pc, orders && modificationIn(orders));
    }
    return this.#modifications.get(pc);
  }

  #isLibrarys(address: number): boolean {
    const { program } = this;
    return (
      program.isLibrary(address) && !CALLERS_DATA.has(program.symbols.nearest(address, "all")?.name ?? "")
    );
  }

  /** For a page of the program's sections, which words are libc's. */
  marksOf(page: number): Uint8Array {
    let marks = this.#marks.get(page);
    if (marks === undefined) {
      marks = new Uint8Array(PAGE_WORDS).map((_, word) =>
        this.#isLibrarys(page * PAGE_SIZE + 4 * word) ? Mark.Library : Mark.None,
      );
      this.#marks.set(page, marks);
    }
    return marks;
  }
}

const codes = new RecentCache<string, Code>(32);

/** A place in the user's code that accesses are blamed on. */
export interface Site {
  readonly program: Program;
  readonly pc: number;
}

/** The site number of all of libc's code. */
export const IN_LIBRARY = 1;

/** A step's facts are its site number, shifted, and these bits. */
export const enum Fact {
  /** A call or a return, whose accesses are only to the frame. */
  Linkage = 1,
  /** `callq` or `rtnq`, which make no frame. */
  Frameless = 2,
  /** It stores as it moves sp. */
  Push = 4,
  SiteShift = 3,
}

/** Numbers the sites of one executable, and keeps the facts of its steps. */
export class CodeSites {
  readonly code: Code;
  /** By step id; 0 until `learn` is asked. */
  facts = new Int32Array(0);
  readonly #all: Site[];
  readonly #numbers = new Map<number, number>();
  #templates: TemplateTable | undefined;

  constructor(code: Code, all: Site[]) {
    this.code = code;
    this.#all = all;
  }

  use(templates: TemplateTable): void {
    if (templates === this.#templates && templates.size <= this.facts.length) return;
    const facts = new Int32Array(2 * templates.size);
    if (templates === this.#templates) facts.set(this.facts);
    this.facts = facts;
    this.#templates = templates;
  }

  learn(id: number): number {
    const step = this.#templates!.step(id);
    const { pc, role, loads = [], stores = [] } = step;
    const linkage = role !== undefined ? Fact.Linkage : isPush(step) ? Fact.Push : 0;
    const isFrameless = role !== undefined && (role === "call" ? stores : loads).length === 1;
    const site = this.siteAt(pc >>> 0);
    return (this.facts[id] = (site << Fact.SiteShift) | linkage | (isFrameless ? Fact.Frameless : 0));
  }

  modificationAt(site: number): Operation | undefined {
    return site > IN_LIBRARY ? this.code.modificationAt(this.#all[site - IN_LIBRARY - 1].pc) : undefined;
  }

  siteAt(pc: number): number {
    let site = this.#numbers.get(pc);
    if (site === undefined) {
      const { program } = this.code;
      site = program.isLibrary(pc) ? IN_LIBRARY : this.#all.push({ program, pc }) + IN_LIBRARY;
      this.#numbers.set(pc, site);
    }
    return site;
  }
}

/** The sites of all executables in a run. */
export class Sites {
  readonly #all: Site[] = [];
  readonly #byProgram = new Map<string, CodeSites>();
  readonly #lines = new Map<number, string>();

  of(machine: Machine, { program: key, name }: Job): CodeSites {
    let sites = this.#byProgram.get(key);
    if (sites === undefined) {
      const code = codes.get(key, () => new Code(programOf(machine.program(key)!, name)));
      this.#byProgram.set(key, (sites = new CodeSites(code, this.#all)));
    }
    return sites;
  }

  at(site: number): Site {
    return this.#all[site - IN_LIBRARY - 1];
  }

  /** The same for all sites of one source line. Without a line table, each instruction is a line. */
  lineKey(site: number): string {
    let key = this.#lines.get(site);
    if (key === undefined) {
      const { program, pc } = this.at(site);
      const line = program.lineAt(pc);
      this.#lines.set(site, (key = line ? `${line.file}:${line.line}` : `${site}`));
    }
    return key;
  }
}
