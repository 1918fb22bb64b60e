import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import { findOutput, linesOf, outputOf, type OutputPiece } from "../../analysis/output.ts";
import { unflushedOutput } from "../../analysis/output-unflushed.ts";
import { PrintingCalls } from "../../analysis/output-calls.ts";
import { threadName } from "../../analysis/thread-name.ts";
import { readPlace, type Write, type Writer, writesBefore } from "../../analysis/writes/index.ts";
import type { Session } from "../../debugger/session.ts";
import { changeText, seenFrom } from "../changes.ts";
import type { Context } from "../context.ts";
import { placeIn } from "../places.ts";
import type { Scanner } from "../scanner.ts";
import { type Target, targetOf, targetText } from "../targets.ts";
import { type Command, verbGroup } from "../verb.ts";
import { visit } from "./bookmarks.ts";

type Journal = Awaited<ReturnType<Session["recorded"]>>;

const HISTORY_LIMIT = 20;
/** Lines are put in the order of their calls this many at a time, so that a long list starts soon. */
const LINES_AT_ONCE = 1000;
const LONGEST_TARGET = 1 << 24;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

function pastOf({ session }: Context): Promise<Journal> {
  if (session.core) throw new UserError("a core has no past; ask a recording or a live run");
  return session.recorded();
}

const since = ({ startTime }: Journal): string =>
  startTime > 0 ? ` since the start of the recording, 0t${startTime}` : "";

function writerText(by: Writer): string {
  if (by.kind === "debugger") return ", by the debugger";
  if (by.kind !== "kernel") return "";
  return `, by the kernel${by.forSignal ? " for a signal" : by.call === undefined ? "" : ` (${by.call})`}`;
}

function writeLine(context: Context, target: Target, write: Write): string {
  const { time, thread, before, after, by } = write;
  // What the kernel gives a new thread belongs to the call that made it.
  const creator = thread.origin?.time === time ? before.threads[thread.origin.thread] : undefined;
  const actor = creator ?? thread;
  const sides = [seenFrom(target, before, thread), seenFrom(target, after, thread)] as const;
  const place = `${placeIn(before, actor)}${writerText(by)}`;
  return `0t${time}  ${threadName(actor)}  ${place}: ${changeText(context, sides, write.old, write.new)}`;
}

/** Says where the place's first value came from. `start` is what made it, if the recording shows that. */
function beginning(journal: Journal, { kind }: Target, start: Write | undefined, value: string): string {
  if (kind !== "memory") return `it began as ${value}`;
  if (start === undefined || start.time <= journal.startTime) return `it was loaded with ${value}`;
  return `it was ${start.entry?.event.kind === "load" ? "loaded with" : "cleared to"} ${value} at 0t${start.time}`;
}

/** Prints up to `limit` writes, newest first. */
async function listWrites(context: Context, text: string, limit: number, isHistory: boolean): Promise<void> {
  const { out } = context;
  const journal = await pastOf(context);
  if (!context.session.currentThread)
    throw new UserError("no process: it has ended, so go back first, as with :-s");
  const { state, thread } = context.process();
  const target = targetOf(context, text);
  if (target.kind === "memory" && target.size > LONGEST_TARGET)
    throw new UserError("bad range: it is over 16 MB");
  let first = readPlace(state, thread, target);
  if (first === undefined)
    throw new UserError(`cannot access memory at address 0x${hex("address" in target ? target.address : 0)}`);
  let count = 0;
  let start: Write | undefined;
  for (const write of writesBefore(journal, target, thread.id, state.time)) {
    await context.breathe();
    if (write === undefined) continue;
    if (write.by.kind === "loader") start = write;
    else if (count++ === limit) return out.line(`there are earlier writes; ,0)history ${text} lists all`);
    else {
      out.line(writeLine(context, target, write));
      if (!isHistory) return;
      first = write.old;
    }
  }
  const value = targetText(context, target, first);
  if (start === undefined && journal.startTime > 0) {
    const lead = count === 0 ? `${target.name} has not been written` : "no earlier write";
    return out.line(`${lead}${since(journal)}, when it held ${value}`);
  }
  const origin = beginning(journal, target, start, value);
  out.line(count === 0 ? `${target.name} has not been written: ${origin}` : `no earlier write: ${origin}`);
}

async function piecesOf(context: Context, journal: Journal): Promise<OutputPiece[]> {
  const pieces: OutputPiece[][] = [];
  for (const some of outputOf(journal)) {
    pieces.push(some);
    await context.breathe();
  }
  return [...pieces.flat(), ...unflushedOutput(journal)];
}

async function listOutput(context: Context, count: number | undefined): Promise<void> {
  const journal = await pastOf(context);
  const lines = linesOf(await piecesOf(context, journal));
  if (lines.length === 0) return context.out.line(`the program has printed nothing${since(journal)}`);
  if (journal.startTime > 0 && (count || Infinity) >= lines.length)
    context.out.line(`output before the start of the recording, 0t${journal.startTime}, was not kept`);
  const calls = new PrintingCalls(journal);
  const rows: { readonly time: number; readonly text: string }[] = [];
  for (const line of lines.slice(-(count ?? 0))) {
    await context.breathe();
    const { state, thread, isEarlier } = calls.of(line);
    const text = Buffer.from(line.bytes).toString().replace(/\n$/, "");
    const stream = line.piece.isUnflushed
      ? "stdout, unflushed"
      : line.piece.stream === 1
        ? "stdout"
        : "stderr";
    const place = isEarlier ? "before the start of the recording" : placeIn(state, thread);
    rows.push({ time: state.time, text: `${threadName(thread)}  ${place}  ${stream}: ${text}` });
    if (rows.length < LINES_AT_ONCE && line !== lines.at(-1)) continue;
    for (const row of rows.splice(0).sort((a, b) => a.time - b.time))
      context.out.line(`0t${row.time}  ${row.text}`);
  }
}

/** The rest of the command, or a string in quotes, which may hold semicolons, `\n` and outer blanks. */
function takeText(scanner: Scanner): string {
  const quoted = scanner.skipBlanks().match(/^"((?:\\.|[^\\"])*)"(?=\s*(;|$))/);
  if (quoted?.[1] === "") throw new UserError(")output needs some text to look for");
  return (
    quoted?.[1].replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter) ?? scanner.takeCommand()
  );
}

/** By journal: the match that was gone to last. */
const found = new WeakMap<Journal, { readonly text: string; readonly index: number }>();

async function goToOutput(context: Context, text: string, count: number | undefined): Promise<void> {
  const journal = await pastOf(context);
  const spots = findOutput(await piecesOf(context, journal), Buffer.from(text));
  const quoted = JSON.stringify(text);
  if (spots.length === 0) throw new UserError(`the program has not printed ${quoted}${since(journal)}`);
  if (count !== undefined && (count < 1 || count > spots.length))
    throw new UserError(`no match ${count}: ${quoted} has ${spots.length}`);
  const last = found.get(journal);
  const index = count !== undefined ? count - 1 : last?.text === text ? (last.index + 1) % spots.length : 0;
  const { state, thread, isEarlier } = new PrintingCalls(journal).of(spots[index]);
  found.set(journal, { text, index });
  const by = isEarlier ? "before the start of the recording, and still buffered in" : "by";
  context.out.line(
    `${quoted}, match ${index + 1} of ${spots.length}: printed ${by} ${placeIn(state, thread)}`,
  );
  await visit(context, state.time, thread.id);
}

function output(context: Context, { scanner, count }: Command): Promise<void> {
  const text = takeText(scanner);
  return text === "" ? listOutput(context, count) : goToOutput(context, text, count);
}

export const PAST_VERBS = verbGroup("Asking the past", [
  {
    name: ")who",
    usage: ")who x",
    help: "show the last write to a C lvalue, a register or addr[,bytes]",
    hasParameters: true,
    run: (context, { scanner }) => listWrites(context, scanner.takeCommand(), 1, false),
  },
  {
    name: ")history",
    usage: "[,n])history x",
    help: `list the last n writes to x (${HISTORY_LIMIT}; 0 for all), newest first`,
    hasParameters: true,
    run: (context, { scanner, count = HISTORY_LIMIT }) =>
      listWrites(context, scanner.takeCommand(), count || Infinity, true),
  },
  {
    name: ")output",
    usage: "[,n])output [text]",
    help: "list what the program printed, or go to the call that printed text; again, to the next",
    hasParameters: true,
    run: output,
  },
]);
