import { CELL, REGISTER_CELLS, scalarCell } from "../../journal/state/registers.ts";
import type { Job } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { GUEST_USER } from "../host/host.ts";
import { PSW } from "../isa/psw.ts";
import { type Outcome, systemCall } from "./call.ts";
import { addReference, closeDescriptors } from "./descriptors.ts";
import { fail } from "./errno.ts";
import { disown, endJob } from "./exit.ts";
import type { Kernel } from "./kernel.ts";
import { refuse } from "./limits.ts";
import { fitsStack, loadImage, parseExecutable, setCommRegisters, setVectorRegisters } from "./loader.ts";
import { pathAt } from "./path-calls.ts";
import { forgetHandlers } from "./signals.ts";
import { createThread, destroyThread } from "./threads.ts";
import { NO_TIMERS } from "./timers.ts";
import { copyStringIn, copyWordsIn } from "./user-memory.ts";

export const FIRST_PID = 1000;
const INIT_PID = 1;
const ARGUMENT_BYTES = 1 << 20;
const NO_HANG = 1;
/** A program that sizes a pool of threads by the processors should still get several. */
const FEWEST_PROCESSORS = 4;

function fork(kernel: Kernel): Outcome {
  const { machine, job: parent, thread: caller } = kernel;
  if (machine.tables.jobs.size >= kernel.limits.jobs) refuse(kernel, "jobs", "EAGAIN");
  const id = kernel.nextId("nextJob");
  const child: Job = {
    ...parent,
    id,
    pid: FIRST_PID + id,
    parent: parent.id,
    lineage: [...parent.lineage, parent.id],
    store: kernel.nextId(),
    threads: [],
    request: null,
    pending: [],
    timers: NO_TIMERS,
    spent: 0,
    spentByChildren: 0,
  };
  kernel.insert("jobs", child);
  kernel.emit({ kind: "fork", child: id });
  const thread = createThread(kernel, id, { thread: caller.id, time: machine.time - 1 });
  kernel.emit({ kind: "clone", from: parent.store, to: child.store });
  kernel.emit({ kind: "clone", from: caller.store, to: thread.store });
  for (const descriptor of parent.descriptors)
    if (descriptor !== null) addReference(kernel, descriptor.file, 1);
  const cells = [...kernel.cells.subarray(0, REGISTER_CELLS)];
  cells[CELL.psw] &= ~PSW.C;
  cells.splice(scalarCell(0), 4, parent.pid, 0, 1, 0);
  kernel.as(thread.id, () => {
    kernel.setCells(0, cells);
    setVectorRegisters(kernel, machine.vectorsOf(caller.id));
    setCommRegisters(kernel, machine.commOf(parent));
  });
  return [child.pid, 0];
}

function wait(kernel: Kernel, pid: number, options: number): Outcome {
  const parent = kernel.thread.job;
  const children = [...kernel.machine.tables.jobs.values()].filter(
    (job) => job.parent === parent && (pid <= 0 || job.pid === pid),
  );
  if (children.length === 0) fail("ECHILD");
  const child = children.find(({ ending }) => ending !== null);
  if (!child?.ending) return (options & NO_HANG) !== 0 ? [0, 0] : { reason: { for: "child", pid } };
  kernel.emit({ kind: "wait", child: child.id });
  const spent = kernel.deadlines.processorTime(child) + child.spentByChildren;
  kernel.updateJob({ spentByChildren: kernel.job.spentByChildren + spent });
  disown(kernel, child);
  return [child.pid, child.ending.signal?.number ?? child.ending.status << 8];
}

function copyVectorIn(kernel: Kernel, address: number): Uint8Array[] {
  const strings: Uint8Array[] = [];
  for (let bytes = 0; address !== 0; address += 4) {
    const [pointer] = copyWordsIn(kernel, address, 1);
    if (pointer === 0) break;
    strings.push(copyStringIn(kernel, pointer));
    if ((bytes += strings[strings.length - 1].length + 5) > ARGUMENT_BYTES) fail("E2BIG");
  }
  return strings;
}

function execute(kernel: Kernel, [path, argv, envp]: readonly number[]): Outcome {
  const name = pathAt(kernel, path);
  const [args, environment] = [copyVectorIn(kernel, argv), copyVectorIn(kernel, envp)];
  const key = kernel.ask("executable", name);
  const known = kernel.machine.program(key);
  const bytes = known ?? kernel.host.program(key);
  try {
    if (!fitsStack(kernel, parseExecutable(bytes, name), { args, environment }))
      refuse(kernel, "stack", "E2BIG");
  } catch (error) {
    if (error instanceof UserError) fail("ENOEXEC");
    throw error;
  }
  if (known === undefined) kernel.emit({ kind: "program", id: key, bytes });
  for (const id of kernel.job.threads) if (id !== kernel.actor) destroyThread(kernel, id);
  kernel.update("threads", kernel.actor, { number: 0 });
  closeDescriptors(kernel, kernel.job, ({ closeOnExec }) => closeOnExec);
  forgetHandlers(kernel);
  loadImage(kernel, { name, key, args, environment, psw: kernel.cells[CELL.psw] & (PSW.SEQ | PSW.SQS) });
  return "no return";
}

export const PROCESS_CALLS = [
  systemCall(1, "exit", 1, (kernel, [status]) => {
    endJob(kernel, status & 0xff, null);
    return "no return";
  }),
  systemCall(2, "fork", 0, fork),
  systemCall(7, "wait4", 2, (kernel, [pid, options]) => wait(kernel, pid, options)),
  systemCall(20, "getpid", 0, ({ job }) => [
    job.pid,
    job.parent === null ? INIT_PID : FIRST_PID + job.parent,
  ]),
  systemCall(24, "getuid", 0, () => [GUEST_USER, GUEST_USER]),
  systemCall(59, "execve", 3, execute),
  systemCall(244, "get_nprocs", 0, ({ machine }) => Math.max(FEWEST_PROCESSORS, machine.system.cpus)),
  systemCall(84, "wait", 0, (kernel) => wait(kernel, -1, 0)),
];
