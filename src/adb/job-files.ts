import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import { corePresets } from "./cores.ts";
import { FileMap, identify, type NamedBytes } from "./file-map.ts";
import type { Program, Programs } from "./programs.ts";
import type { SpaceName } from "./spaces.ts";

/** How adb reaches the host's files. */
export interface FileAccess {
  open(name: string, space: SpaceName): NamedBytes;
  /** Without this, a write changes only adb's view of a file. */
  readonly save?: (file: NamedBytes) => void;
}

/** One job's two files: the executable for `?` and the core for `/`. */
export interface JobFiles {
  program: Program;
  "?": FileMap;
  "/": FileMap;
  /** The one that `?m` or `/m` has told to serve both verbs. */
  serving: SpaceName | undefined;
  /** What the session said that the job runs. When that changes, as by `exec`, the `?` file follows. */
  running: Uint8Array | undefined;
}

/** The files of every job. */
export class Files {
  readonly #session: Session;
  readonly #programs: Programs;
  readonly #access: FileAccess | undefined;
  readonly #byJob = new Map<number, JobFiles>();

  constructor(session: Session, programs: Programs, core: NamedBytes | undefined, access?: FileAccess) {
    this.#session = session;
    this.#programs = programs;
    this.#access = access;
    this.#byJob.set(0, { ...this.#viewOf(session.executable), "/": new FileMap(core), serving: undefined });
    session.setCore(this.of(0)["/"].identity.core);
  }

  /** The current job's. */
  get current(): JobFiles {
    const { currentJob, executable } = this.#session;
    const files = this.of(currentJob);
    if (files.running !== executable?.bytes) Object.assign(files, this.#viewOf(executable));
    return files;
  }

  /** Whose private sections a core shows. */
  get coreThread(): number | undefined {
    return this.#session.core ? this.#session.currentThread?.number : this.current["/"].identity.core?.victim;
  }

  /** The first values of some variables: the core's if there is one, else the executable's. */
  get presets(): Readonly<Record<string, number>> {
    const { soff, core } = this.current["/"].identity;
    return soff && core ? corePresets(soff) : this.current.program.presets;
  }

  /** A job starts with copies of its parent's. */
  of(job: number): JobFiles {
    const known = this.#byJob.get(job);
    if (known) return known;
    const parent = this.of(this.#session.state?.jobs[job]?.lineage.at(-1) ?? 0);
    const files = { ...parent, "?": parent["?"].copy(), "/": parent["/"].copy() };
    this.#byJob.set(job, files);
    return files;
  }

  /** Which file a verb reaches when there is no process. A missing one is stood in for by the other. */
  servingFor(space: SpaceName): SpaceName {
    const files = this.current;
    const wanted = files.serving ?? space;
    return files[wanted].name !== undefined ? wanted : wanted === "?" ? "/" : "?";
  }

  /** False if the map has no room for the bytes. Nothing changes unless the file could be saved. */
  write(space: SpaceName, address: number, bytes: Uint8Array): boolean {
    const files = this.current;
    const map = files[space];
    const patched = map.patched(address, bytes, this.coreThread);
    if (!patched || map.name === undefined) return false;
    const file = { name: map.name, bytes: patched };
    this.#access?.save?.(file);
    map.contents = patched;
    if (space === "/" && this.#session.core) this.#session.setCore(identify(file).core, this.coreThread);
    if (this.#access?.save && space === "?") this.#runNext(files, file);
    return true;
  }

  open(name: string, space: SpaceName): NamedBytes {
    if (!this.#access) throw new UserError(`cannot open ${name}: this session has no files of its own`);
    return this.#access.open(name, space);
  }

  /** Gives the current job these files, with fresh maps. */
  replace(executable: NamedBytes | undefined, core: NamedBytes | undefined): void {
    const files = this.current;
    const isNew = executable?.bytes !== files["?"].file?.bytes;
    const isNewCore = core?.bytes !== files["/"].file?.bytes;
    Object.assign(files, this.#viewOf(executable), { "/": new FileMap(core), serving: undefined });
    if (isNew) this.#runNext(files, executable);
    if (isNewCore) this.#session.setCore(files["/"].identity.core);
  }

  #runNext(files: JobFiles, executable: NamedBytes | undefined): void {
    const session = this.#session;
    if (session.kind !== "recording" && session.currentJob === 0) session.setExecutable(executable);
    files.running = session.executable?.bytes;
  }

  #viewOf(executable: NamedBytes | undefined): Pick<JobFiles, "program" | "?" | "running"> {
    const program = this.#programs.ofExecutable(executable);
    const running = this.#session.executable?.bytes;
    return { program, "?": new FileMap(executable, program.identity), running };
  }
}
