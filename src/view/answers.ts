// The server's side of protocol.ts.
import { basename } from "node:path";
import { describeSignal } from "../../engine/kernel/signal-names.ts";
import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import type { Background } from "./background.ts";
import { detailsOf } from "./details.ts";
import { Navigator } from "./navigator.ts";
import { outputAround, printerOf } from "./output.ts";
import {
  type Api,
  type Finding,
  type Mark,
  MOST_COLUMNS,
  MOTIONS,
  type Position,
  type Run,
} from "./protocol.ts";
import type { Question } from "./question.ts";
import type { Scenes } from "./scenes.ts";
import { siteOf } from "./sites.ts";
import { openCounts } from "./variables.ts";
import { registerTarget, variableTarget, writesTo } from "./writers.ts";

type Answers = { [Name in keyof Api]: (question: Question) => Api[Name][1] | Promise<Api[Name][1]> };

/** Further ones are only marked in the lanes. */
const MOST_CRASHES = 8;

function positionIn(question: Question): Position {
  const [thread, frame] = [question.optionalNumber("thread"), question.optionalNumber("frame")];
  return { time: question.number("time"), thread, frame };
}

function threadsIn(question: Question): number[] | undefined {
  const [text] = question.all("threads");
  if (text === undefined) return undefined;
  if (!/^(\d+(,\d+)*)?$/.test(text)) throw new UserError("threads must be a list of whole numbers");
  return text.match(/\d+/g)?.map(Number) ?? [];
}

function crashAt(navigator: Navigator, mark: Mark, index: number): Promise<Finding> {
  return navigator.at(mark, ({ scope }) => {
    const signal = scope?.state.jobs[scope.thread.job].ending?.signal;
    return {
      id: `crash${index + 1}`,
      kind: "crash",
      title: scope && scope.thread.job > 0 ? `Crash of job ${scope.thread.job}` : "Crash",
      explanation: signal ? `Killed by ${describeSignal(signal)}.` : mark.text,
      sites: scope ? [siteOf(scope.state, scope.thread, "crashes")] : [],
    };
  });
}

export function answersFor(path: string, session: Session, scenes: Scenes, background: Background): Answers {
  const recording = session.recording!;

  const navigator = new Navigator(session);
  const opening = navigator.opening();
  return {
    run: async (): Promise<Run> => {
      const lanes = scenes.lanes();
      const marks = lanes.marks.filter(({ kind }) => kind === "crash").slice(0, MOST_CRASHES);
      return {
        name: basename(path),
        command: recording.stretches[0].header.command.join(" "),
        lanes,
        crashes: await Promise.all(marks.map((mark, index) => crashAt(navigator, mark, index))),
        opening: await opening,
        warnings: recording.warnings,
      };
    },
    search: () => background.search(),
    scene: (question) => {
      const from = question.number("from");
      const [to, columns] = [question.number("to", from), question.number("columns", 1, MOST_COLUMNS)];
      const request = { from, to, columns, threads: threadsIn(question), signal: question.signal };
      return scenes.scene(request, question.all("draft").length > 0);
    },
    details: (question) => {
      const open = openCounts(question.all("open"));
      return navigator.at(
        positionIn(question),
        ({ scope }) => (scope ? detailsOf(scope, open) : null),
        question.signal,
      );
    },
    step: (question) => {
      const motion = question.choice("motion", MOTIONS);
      const direction = question.choice("direction", ["forward", "backward"]);
      return navigator.step(positionIn(question), motion, direction, question.signal);
    },
    who: async (question) => {
      const { scope, journal } = await navigator.at(positionIn(question), (stand) => stand, question.signal);
      if (!scope) throw new UserError("no thread is alive then");
      const [register] = question.all("register");
      const target =
        register === undefined ? variableTarget(scope, question.text("variable")) : registerTarget(register);
      return writesTo(journal, scope, target, question.signal);
    },
    output: (question) => {
      const time = question.number("time");
      return background.output ? outputAround(background.output, time) : null;
    },
    printer: (question) => printerOf(recording, background.output, question.number("line")),
  };
}
