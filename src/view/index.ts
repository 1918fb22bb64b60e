import { setTimeout } from "node:timers/promises";
import { openRecording } from "../debugger/open.ts";
import type { Session } from "../debugger/session.ts";
import { answersFor } from "./answers.ts";
import { Background } from "./background.ts";
import { IdleWork } from "./idle-work.ts";
import type { Question } from "./question.ts";
import { Scenes } from "./scenes.ts";
import { serve, type Server } from "./server.ts";

export interface View extends Server {
  readonly recording: NonNullable<Session["recording"]>;
}

/** In which a browser that is waiting can fetch the page, before the server is busy. */
const HEAD_START_MILLISECONDS = 150;

/** Serves the page of a recording until it is closed. */
export async function openView(path: string, port: number): Promise<View> {
  const session = await openRecording(path);
  const recording = session.recording!;
  const [scenes, background] = [new Scenes(recording), new Background()];
  const study = new IdleWork(async (signal) => {
    if (background.isDone) await scenes.studyLocks(signal);
  });
  const routes = Object.entries(answersFor(path, session, scenes, background)).map(
    ([name, answer]) =>
      [name, (question: Question) => study.givingWayTo<unknown>(() => answer(question))] as const,
  );
  const release = async (): Promise<void> => {
    study.stop();
    session.interrupt();
    await background.stop();
    await session.close();
  };
  try {
    const server = await serve(Object.fromEntries(routes), port);
    // The search comes last, since it would compete with the first picture.
    void setTimeout(HEAD_START_MILLISECONDS, undefined, { ref: false })
      .then(() => scenes.prepare())
      .then(() => background.start(path));
    return { url: server.url, recording, close: () => server.close().then(release) };
  } catch (error) {
    await release();
    throw error;
  }
}
