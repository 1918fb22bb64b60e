import { readFileSync } from "node:fs";
import { test } from "vitest";
import { Adb } from "../../src/adb/adb.ts";
import type { AdbOptions } from "../../src/adb/context.ts";
import { openLiveSession } from "../../src/debugger/open.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { packagePath } from "../../support/files.ts";
import { commandsOf, expectTranscript } from "./transcript.ts";

export const programPath = (name: string) => packagePath("test/fixtures/programs", name);
export const programSource = (name: string) => readFileSync(programPath(name), "utf8");

const built = new Map<string, Uint8Array>();

interface Options extends AdbOptions {
  isTerminal?: boolean;
  /** Answers to questions, such as those of `$g`. */
  replies?: string[];
  /** Sees each piece of output as it is written. Returning false closes the output. */
  onWrite?: (text: string, adb: Adb) => boolean | void;
}

/** Types `commands` at adb, in this process, on a program of fixtures/programs. Gives all after the banner. */
export async function adbOutput(program: string, commands: string[], options: Options = {}) {
  const bytes = built.get(program) ?? loadProgram(programPath(program));
  built.set(program, bytes);
  const unread = [...commands];
  const replies = [...(options.replies ?? [])];
  let shown = "";
  const write = (bytes: Uint8Array) => {
    const text = Buffer.from(bytes).toString("latin1");
    shown += text;
    return options.onWrite?.(text, adb) !== false;
  };
  const session = openLiveSession({
    executable: { name: "a.out", bytes },
    terminal: {
      take: () => new Uint8Array(),
      ready: async () => {},
      write: (_, bytes) => write(bytes),
      isTerminal: (stream) => stream !== 0,
    },
  });
  const readLine = async (prompt: string) => {
    const line = (prompt === "(adb) " ? unread : replies).shift();
    if (line !== undefined) shown += `${prompt}${line}\n`;
    return line;
  };
  const adb: Adb = new Adb(session, { isTerminal: options.isTerminal ?? false, readLine, write }, options);
  await adb.run().finally(() => session.close());
  return shown.split("\n").slice(2).join("\n");
}

/** Checks a transcript (see transcript.ts) in this process. */
export async function adbTranscript(program: string, transcript: string, options: Options = {}) {
  return expectTranscript(await adbOutput(program, commandsOf(transcript), options), transcript);
}

/** Gives a function that declares a test: a transcript on `program`, after the commands of `opening`. */
export function rowsOn(program: string, opening = "") {
  return (title: string, transcript: string) =>
    test(title, () => adbTranscript(program, opening + transcript));
}
