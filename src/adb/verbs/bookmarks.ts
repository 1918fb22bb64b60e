import { UserError } from "../../../support/errors.ts";
import { isSameFile } from "../../../support/files.ts";
import { unquoted } from "../../../support/text.ts";
import { EventLog, type LogEvent } from "../../analysis/event-log.ts";
import { eventText } from "../../analysis/log-text.ts";
import { threadName } from "../../analysis/thread-name.ts";
import type { Context } from "../context.ts";
import { placeIn } from "../places.ts";
import { reportStop, timeLine } from "../stops.ts";
import { type Standing, standingOf } from "../trail.ts";
import { type Command, verbGroup } from "../verb.ts";

interface Mark extends Standing {
  /** The thread and the routine, for the list. */
  readonly place: string;
}

const LOG_INSTRUCTIONS = 5;

const marks = new WeakMap<Context, Map<string, Mark>>();

/** Those of the present run. */
function marksOf(context: Context): Map<string, Mark> {
  const all = [...(marks.get(context) ?? [])].filter(([, { run }]) => run === context.session.runNumber);
  return marks.set(context, new Map(all)).get(context)!;
}

/** Goes to a time and makes the thread with this id current. */
export async function visit(context: Context, time: number, thread: number | undefined): Promise<void> {
  const { session } = context;
  const stop = await context.move(() => session.goTo(time));
  const view = session
    .jobs()
    .flatMap(({ threads }) => threads)
    .find((one) => one.thread.id === thread);
  if (view) session.focus(view.thread.job, view.thread.number);
  context.out.line(timeLine(context));
  reportStop(context, view ? { reason: { kind: "arrived" }, threads: [view] } : stop);
}

async function returnTo(context: Context, { timeline, time, thread }: Standing): Promise<void> {
  if (timeline !== context.session.timeline) {
    await context.move(() => context.session.switchTimeline(timeline));
    context.out.line(`timeline ${timeline}`);
  }
  await visit(context, time, thread);
}

function markLine(name: string, { time, timeline, place }: Mark): string {
  return `${name.padEnd(15)} ${`0t${time}`.padEnd(13)} ${place}${timeline === 0 ? "" : `, timeline ${timeline}`}`;
}

function mark(context: Context, { scanner }: Command): void {
  const { session, out } = context;
  const [name, all] = [scanner.takeCommand(), marksOf(context)];
  if (name === "" && all.size === 0) return out.line("no marks set");
  if (name === "")
    return [...all].sort(([, a], [, b]) => a.time - b.time).forEach((one) => out.line(markLine(...one)));
  if (/\s/.test(name)) throw new UserError("a mark's name is one word");
  const standing = standingOf(session);
  if (standing === undefined) throw new UserError("no process");
  const thread = session.currentThread;
  const place = thread ? `${threadName(thread)}  ${placeIn(session.state!, thread)}` : "the end";
  out.line(`mark ${markLine(name, all.set(name, { ...standing, place }).get(name)!)}`);
}

function goToMark(context: Context, { scanner }: Command): Promise<void> {
  const [name, all] = [scanner.takeCommand(), marksOf(context)];
  const known = all.size === 0 ? "this run has no marks" : `the marks are ${[...all.keys()].join(", ")}`;
  if (name === "") throw new UserError(`)goto needs the name of a mark; ${known}`);
  if (!all.has(name)) throw new UserError(`no mark ${name}; ${known}`);
  return returnTo(context, all.get(name)!);
}

function undo(context: Context, { count = 1 }: Command): Promise<void> {
  if (count === 0) throw new UserError("bad count");
  const standing = context.trail.takeBack(count);
  if (standing === undefined) throw new UserError("no motion to take back");
  return returnTo(context, standing);
}

async function save(context: Context, { scanner }: Command): Promise<void> {
  const { session, files, out } = context;
  const name = unquoted(scanner.takeCommand());
  if (name === "") throw new UserError(")save needs the name of a file");
  const path = context.pathOf(name);
  const journal = await session.recorded();
  const programs = Object.values(session.state!.jobs).map(({ name }) => name);
  const inUse = [
    journal.file.path,
    journal.header.command[0],
    files.current["?"].name,
    files.current["/"].name,
    ...programs,
  ];
  if (inUse.some((name) => isSameFile(path, name)))
    throw new UserError(`cannot save to ${path}: it is being debugged`);
  await session.save(path);
  out.line(`saved 0t${session.startTime} to 0t${session.endTime} in ${path}`);
}

async function log(context: Context, command: Command): Promise<void> {
  const { session, out } = context;
  const typed = command.scanner.takeCommand();
  if (!/^((0t)?\d+)?$/.test(typed)) throw new UserError(")log takes a number of instructions, in decimal");
  const reach = typed === "" ? (command.count ?? LOG_INSTRUCTIONS) : Number(typed.replace("0t", ""));
  const journal = await session.recorded();
  const { time } = session.state!;
  const now = `-- now, 0t${time} --`;
  let isPast = true;
  // What stands between two instructions has the later one's time, but is part of the present.
  const isToCome = (event: LogEvent): boolean => event.time >= time && event.kind === "instruction";
  for (const event of new EventLog(journal).events({
    from: Math.max(0, time - reach),
    to: time + reach - 1,
  })) {
    await context.breathe();
    if (isPast && isToCome(event)) {
      out.line(now);
      isPast = false;
    }
    out.line(eventText(event));
  }
  if (isPast) out.line(now);
}

export const BOOKMARK_VERBS = verbGroup("Bookmarks and the recording", [
  {
    name: ")mark",
    usage: ")mark [name]",
    help: "name the present time and thread, or list the marks",
    hasParameters: true,
    run: mark,
  },
  { name: ")goto", usage: ")goto name", help: "go to a mark", hasParameters: true, run: goToMark },
  { name: ")undo", usage: "[,n])undo", help: "take back the last motion, or the last n", run: undo },
  {
    name: ")save",
    usage: ")save file",
    help: "write the whole run so far as a recording",
    hasParameters: true,
    run: save,
  },
  {
    name: ")log",
    usage: ")log [n]",
    help: `list the events of n instructions (${LOG_INSTRUCTIONS}) on either side of now`,
    hasParameters: true,
    run: log,
  },
]);
