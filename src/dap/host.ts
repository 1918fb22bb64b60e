// What the adapter needs of the outside world. The command line provides it.
import type { Terminal } from "../../engine/host/terminal.ts";
import type { RunOptions, Session } from "../debugger/session.ts";
import type { LaunchArguments } from "./launch-arguments.ts";

/** A command language over a session, for the editor's debug console. */
export interface CommandConsole {
  /** Whether a line is sure to be a command, or is one unless it has a value as an expression, or is none. */
  claims(line: string): "surely" | "perhaps" | "no";
  /** Settles when the line is done with. False if it asked to quit. */
  run(line: string): Promise<boolean>;
  interrupt(): void;
  /** The ways to finish `word`, which is the end of `line`. */
  complete(line: string): { readonly word: string; readonly candidates: readonly string[] };
}

export interface Channels {
  readonly terminal: Terminal;
  /** Takes the console's output, and warnings. */
  readonly say: (text: string) => void;
}

export interface Target {
  readonly session: Session;
  readonly console: CommandConsole;
  readonly runOptions: RunOptions;
  /** Where sources with relative names may be, likeliest first. */
  readonly folders: readonly string[];
}

export type Opener = (launch: LaunchArguments, channels: Channels) => Promise<Target>;
