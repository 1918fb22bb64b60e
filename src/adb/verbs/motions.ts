import { accessSync, constants } from "node:fs";
import { parseExecutable } from "../../../engine/kernel/loader.ts";
import { SIGNAL_COUNT } from "../../../engine/kernel/signal-names.ts";
import { UserError, withFile } from "../../../support/errors.ts";
import { wayBack } from "../../debugger/core-view.ts";
import { requireLines } from "../../debugger/lines/line-motions.ts";
import type { Direction, MotionOptions, RunOptions, Session, Stop } from "../../debugger/session.ts";
import { programOf } from "../../program/program.ts";
import type { Context } from "../context.ts";
import { optionalExpression, toAddress } from "../expression.ts";
import type { Scanner } from "../scanner.ts";
import { reportStop, timeLine } from "../stops.ts";
import { type Command, type Verb, verbGroup } from "../verb.ts";

interface Motion {
  readonly letter: string;
  readonly forward: string;
  readonly backward: string;
  /** Going forward with no process makes one. */
  readonly starts?: boolean;
  /** It takes neither an address nor a signal. */
  readonly plain?: boolean;
  /** It needs source lines, and shows the one at which it stops. */
  readonly bySource?: boolean;
  move(session: Session, direction: Direction, options: MotionOptions): Promise<Stop>;
}

const MOTIONS: readonly Motion[] = [
  {
    letter: "c",
    forward: "continue the current thread to the nth breakpoint",
    backward: "go back to the nth breakpoint, watchpoint or fault, in any thread",
    move: (session, direction, options) => session.continue(direction, "thread", options),
  },
  {
    letter: "C",
    forward: "continue all threads of the job to the nth breakpoint",
    backward: "the same as :-c",
    move: (session, direction, options) => session.continue(direction, "job", options),
  },
  {
    letter: "s",
    forward: "step the current thread n instructions",
    backward: "take back the current thread's last n instructions",
    starts: true,
    move: (session, direction, options) => session.stepThread(direction, options),
  },
  {
    letter: "S",
    forward: "step every thread; in the past, the machine's next n instructions",
    backward: "take back the machine's last n instructions, whoever ran them",
    starts: true,
    move: (session, direction, options) => session.stepMachine(direction, options),
  },
  {
    letter: "n",
    forward: "step n instructions, taking a call whole",
    backward: "take back n instructions, taking a call whole",
    starts: true,
    plain: true,
    move: (session, direction, options) => session.stepOver(direction, options),
  },
  {
    letter: "u",
    forward: "run out of this routine, or of n",
    backward: "go back to the call of this routine, or n calls out",
    plain: true,
    move: (session, direction, options) => session.stepOut(direction, options),
  },
  {
    letter: "l",
    forward: "step n source lines, into calls",
    backward: "go back n source lines, into calls",
    starts: true,
    plain: true,
    bySource: true,
    move: (session, direction, options) => session.stepLine(direction, "into", options),
  },
  {
    letter: "L",
    forward: "step n source lines, taking calls whole",
    backward: "go back n source lines, taking calls whole",
    starts: true,
    plain: true,
    bySource: true,
    move: (session, direction, options) => session.stepLine(direction, "over", options),
  },
];

const atLiveEnd = ({ kind, timeline, state, endTime }: Session): boolean =>
  (kind === "live" || timeline > 0) && (!state || state.time === endTime);

async function perform(context: Context, motion: () => Promise<Stop>, bySource?: boolean): Promise<void> {
  reportStop(context, await context.move(motion), bySource);
}

function motionOptions({ address, count }: Command): MotionOptions {
  if (count === 0) throw new UserError("bad count");
  return { count, address: address === undefined ? undefined : toAddress(address) };
}

function takeSignal(context: Context, scanner: Scanner): number | undefined {
  const signal = optionalExpression(scanner, context);
  scanner.expectCommandEnd();
  if (signal !== undefined && (signal < 0n || signal >= SIGNAL_COUNT)) throw new UserError("bad signal");
  return signal === undefined ? undefined : Number(signal);
}

function refuseAddress(verb: string, { address }: Command): void {
  if (address !== undefined) throw new UserError(`${verb} takes no address; a count is ,n`);
}

function requireExecutable(session: Session): void {
  if (!session.executable) throw new UserError("no executable");
  parseExecutable(session.executable.bytes, session.executable.name);
}

function forwardVerb(motion: Motion): Verb {
  return {
    name: `:${motion.letter}`,
    usage: motion.plain ? `[,n]:${motion.letter}` : `[addr][,n]:${motion.letter} [signal]`,
    help: motion.forward,
    hasParameters: !motion.plain,
    keepsDot: motion.plain,
    run: (context, command) => {
      if (motion.plain) refuseAddress(`:${motion.letter}`, command);
      const { session } = context;
      const options = { ...motionOptions(command), signal: takeSignal(context, command.scanner) };
      // Refusals come before the running line.
      if (!atLiveEnd(session)) {
        if (options.address !== undefined || options.signal !== undefined) {
          throw new UserError(
            "the past cannot be changed: leave out the address and the signal, or )branch first",
          );
        }
      } else if (!session.currentThread || session.core) {
        if (!motion.starts) throw new UserError("no process");
        requireExecutable(session);
      }
      if (motion.bySource && session.executable)
        requireLines(programOf(session.executable.bytes, session.executable.name));
      context.out.line(`job ${session.currentJob}: running`);
      return perform(context, () => motion.move(session, "forward", options), motion.bySource);
    },
  };
}

function backwardVerb(motion: Motion): Verb {
  return {
    name: `:-${motion.letter}`,
    usage: `[,n]:-${motion.letter}`,
    help: motion.backward,
    keepsDot: true,
    run: (context, command) => {
      refuseAddress(`:-${motion.letter}`, command);
      const options = motionOptions(command);
      return perform(context, () => motion.move(context.session, "backward", options), motion.bySource);
    },
  };
}

/** Words, which quotes may hold together, and `<file` and `>file`. */
function takeArguments(context: Context, scanner: Scanner): Pick<RunOptions, "args" | "input" | "output"> {
  const args: string[] = [];
  const files: { input?: string; output?: string } = {};
  while (!scanner.atCommandEnd()) {
    const found = scanner.match(/^([<>]?)\s*((?:"[^"]*"|'[^']*'|[^\s;<>"'])+)/);
    if (!found) throw new UserError("bad arguments: a quote is left open or a file name is missing");
    const word = found[2].replace(/"([^"]*)"|'([^']*)'/g, "$1$2");
    if (found[1] === "") args.push(word);
    else files[found[1] === "<" ? "input" : "output"] = context.pathOf(word);
  }
  return { args, ...files };
}

function run(context: Context, command: Command): Promise<void> {
  const { session } = context;
  const options = { ...motionOptions(command), ...takeArguments(context, command.scanner) };
  const { input, output, address, args } = options;
  if (session.kind === "live") {
    requireExecutable(session);
    if (input !== undefined) withFile("open", input, () => accessSync(input, constants.R_OK));
  } else if (args?.length || (input ?? output ?? address) !== undefined) {
    throw new UserError("a recording runs as it was recorded: :r takes only a count");
  }
  context.out.line("job 0: running");
  return perform(context, () => session.run(options));
}

function goTo(context: Context, { address: time }: Command): Promise<void> {
  const { session } = context;
  if (!session.state) throw new UserError("no process");
  if (session.core) throw new UserError(wayBack(session.core));
  const { startTime, endTime } = session.recording ?? session;
  if (time === undefined || time < startTime || time > endTime) {
    throw new UserError(`bad time: :g needs one from 0t${startTime} to 0t${endTime}`);
  }
  return perform(context, () => session.goTo(Number(time)));
}

/** The signal that does it is no news to whoever asked. */
function kill(context: Context): Promise<void> {
  if (context.session.core) throw new UserError("no process");
  return perform(context, async () => {
    const { reason, threads } = await context.session.kill();
    return { reason: reason.kind === "terminated" ? { ...reason, signal: undefined } : reason, threads };
  });
}

export const MOTION_VERBS = verbGroup("Running, forward and backward", [
  {
    name: ":r",
    usage: "[addr][,n]:r [args]",
    help: "run afresh to the nth breakpoint; args may hold <file and >file",
    hasParameters: true,
    run,
  },
  ...MOTIONS.flatMap((motion) => [forwardVerb(motion), backwardVerb(motion)]),
  { name: ":g", usage: "time:g", help: "go to a time", keepsDot: true, run: goTo },
  {
    name: "$T",
    usage: "$T",
    help: "show the present time and the last, in instructions",
    run: (context) => context.out.line(timeLine(context)),
  },
  {
    name: ":k",
    usage: ":k",
    help: "kill the current job",
    run: kill,
  },
]);
