import { posix } from "node:path";
import { OverlayHost } from "../../../engine/host/overlay-host.ts";
import { Sandbox } from "../../../engine/host/sandbox.ts";
import { boot, type Launch } from "../../../engine/kernel/boot.ts";
import { limitsOf } from "../../../engine/limits.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { Capture } from "./capture.ts";

/** The program under test and all that it is given. It is plain data, so that workers can have a copy. */
export interface Subject extends Launch {
  readonly workingDirectory?: string;
  readonly directories?: readonly string[];
  /** All of standard input; absent while nobody knows whether the program reads it. */
  readonly input?: Uint8Array;
}

/** Where runs begin. Each gets a fork of the host and of the capture. */
export interface Origin {
  readonly state: MachineState;
  readonly host: OverlayHost;
  readonly capture: Capture;
}

/** `onTerminal` is what the guest is told of its output, which decides how it is buffered. */
export function bootOrigin(subject: Subject, onTerminal: boolean): Origin {
  const capture = new Capture(subject.input, onTerminal);
  const sandbox = new Sandbox(subject.workingDirectory ?? ".", subject.directories ?? []);
  const host = new OverlayHost(sandbox, capture);
  host.offer(posix.normalize(subject.name), subject.bytes);
  const machine = boot(subject, host);
  host.allow(limitsOf(machine.system).output);
  return { state: machine.snapshot(), host, capture };
}
