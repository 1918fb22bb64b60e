// Opens what an editor's launch configuration names.
import { statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { isRecording } from "../journal/file/frame.ts";
import type { Channels, Opener, Target } from "../src/dap/host.ts";
import type { LaunchArguments } from "../src/dap/launch-arguments.ts";
import { openLiveSession, openRecording } from "../src/debugger/open.ts";
import type { Session } from "../src/debugger/session.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { UserError, withFile } from "../support/errors.ts";
import { headOf } from "./debugged-files.ts";
import { EditorConsole, outsideProtocol } from "./editor-console.ts";
import { machineOptions, readSchedule } from "./machine-options.ts";

/** As it would be typed in that folder, so that a seed or a schedule from the command line gives the same run. */
function nameIn(folder: string, path: string): string {
  const name = relative(folder, path);
  return name.split(sep)[0] === ".." || isAbsolute(name) ? path : name;
}

async function openSession(
  name: string,
  launch: LaunchArguments,
  { terminal, say }: Channels,
): Promise<Session> {
  const { request, seed, schedule, cpus, dirs, env } = launch;
  if (isRecording(headOf(name))) {
    const session = await openRecording(name, { terminal, directories: dirs });
    for (const warning of session.recording!.warnings) say(`${warning}\n`);
    return session;
  }
  if (request === "attach") throw new UserError(`${name} is not a recording: launch it instead`);
  const followed = schedule === undefined ? undefined : readSchedule(outsideProtocol(schedule));
  const options = machineOptions({ seed, cpus, env, dir: dirs, schedule: followed });
  const bytes = loadProgram(name, (warning) => say(`${warning}\n`));
  return openLiveSession({ ...options, terminal, executable: { name, bytes } });
}

/** `home` is where a relative `cwd` starts from, and a relative `program` if there is no `cwd`. */
export function editorTargets(home: string): Opener {
  return async (launch, channels): Promise<Target> => {
    const { args, cwd, stdin } = launch;
    const path = resolve(home, cwd ?? "", launch.program);
    const folder = cwd === undefined ? dirname(path) : resolve(home, cwd);
    if (cwd !== undefined) withFile("enter", folder, () => process.chdir(folder));
    if (!withFile("open", path, () => statSync(path).isFile()))
      throw new UserError(`cannot open ${path}: not a regular file`);
    withFile("enter", folder, () => process.chdir(folder));
    const session = await openSession(nameIn(folder, path), launch, channels);
    return {
      session,
      console: await EditorConsole.open(session, channels.say),
      runOptions: { args, input: stdin && outsideProtocol(stdin) },
      folders: [folder, dirname(path), home],
    };
  };
}
