import type { Job, OpenFile, Packet, Pipe, Rows, System, TableName, Thread } from "./tables.ts";

// These rows change all the time. V8 builds a literal in a thirtieth of the time that it takes to spread or
// assign such a row, and reads it more quickly afterwards.

function copySystem(row: System): System {
  const { id, cpus, seed, epoch, slept, running, until, lastBirth, nextJob, nextThread, nextId } = row;
  const { limits } = row;
  return limits === undefined
    ? { id, cpus, seed, epoch, slept, running, until, lastBirth, nextJob, nextThread, nextId }
    : { id, cpus, seed, epoch, slept, running, until, lastBirth, nextJob, nextThread, nextId, limits };
}

export function updatedThread(old: Thread, fields: Partial<Thread>): Thread {
  const { id = old.id, job = old.job, number = old.number, store = old.store, origin = old.origin } = fields;
  const { team = old.team, wait = old.wait, cancelling = old.cancelling, mask = old.mask } = fields;
  return { id, job, number, store, origin, team, wait, cancelling, mask };
}

function copyJob(row: Job): Job {
  // prettier-ignore
  const {
    id, pid, parent, lineage, name, program, store, mappings, heapStart, heapEnd, threads, request,
    descriptors, directory, umask, pending, actions, timers, spent, spentByChildren, ending,
  } = row;
  // prettier-ignore
  return {
    id, pid, parent, lineage, name, program, store, mappings, heapStart, heapEnd, threads, request,
    descriptors, directory, umask, pending, actions, timers, spent, spentByChildren, ending,
  };
}

const copyFile = ({ id, target, flags, offset, references }: OpenFile): OpenFile => ({
  id,
  target,
  flags,
  offset,
  references,
});

const copyPipe = ({ id, readable, writable, first, last, offset, size }: Pipe): Pipe => ({
  id,
  readable,
  writable,
  first,
  last,
  offset,
  size,
});

const copyPacket = ({ id, bytes, next }: Packet): Packet => ({ id, bytes, next });

const COPIERS: { readonly [Name in TableName]?: (row: Rows[Name]) => Rows[Name] } = {
  system: copySystem,
  jobs: copyJob,
  files: copyFile,
  pipes: copyPipe,
  packets: copyPacket,
};

/** A new row. Without an old one, `fields` must be all. */
export function updatedRow<Name extends TableName>(
  table: Name,
  old: Rows[Name] | undefined,
  fields: Partial<Rows[Name]>,
): Rows[Name] {
  const copy = COPIERS[table];
  if (copy === undefined) return { ...old, ...fields } as Rows[Name];
  return old === undefined ? copy(fields as Rows[Name]) : Object.assign(copy(old), fields);
}

export function systemRunning(old: System, running: number, until: number): System {
  const system: { -readonly [Key in keyof System]: System[Key] } = copySystem(old);
  system.running = running;
  system.until = until;
  return system;
}
