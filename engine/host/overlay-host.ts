import type { OpenFile } from "../../journal/state/tables.ts";
import { NodeHost } from "./node-host.ts";
import { OverlayDisk } from "./overlay-disk.ts";
import type { Sandbox } from "./sandbox.ts";
import type { Terminal } from "./terminal.ts";

/** Reads the sandbox's real files, but keeps every change in memory, where only its own guest sees it. */
export class OverlayHost extends NodeHost {
  readonly #sandbox: Sandbox;
  readonly #terminal: Terminal;
  readonly #disk: OverlayDisk;

  constructor(sandbox: Sandbox, terminal: Terminal, source?: OverlayHost) {
    const disk = new OverlayDisk(source && source.#disk);
    super(sandbox.on(disk), terminal, source);
    this.#sandbox = sandbox;
    this.#terminal = terminal;
    this.#disk = disk;
  }

  /** An independent copy, with the same changes, programs and open files. */
  fork(terminal: Terminal = this.#terminal): OverlayHost {
    return new OverlayHost(this.#sandbox, terminal, this);
  }

  /** Opens the host files in a machine's `files` table now, before the guest can rename or remove them. */
  adopt(files: Iterable<OpenFile>): void {
    for (const { id, target, flags } of files)
      if (target.kind === "host") this.ask("fstat", { id, path: target.path, flags });
  }
}
