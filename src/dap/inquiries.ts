// The requests that look at a stopped program, or change it.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { UserError } from "../../support/errors.ts";
import { evaluate, type Scope } from "../debugger/values/index.ts";
import { addressIn, optional, required } from "./arguments.ts";
import { complaintOf } from "./client.ts";
import { type Watchable, watchableOf } from "./data-breakpoints.ts";
import type { DebugConsole } from "./debug-console.ts";
import type { Debuggee, Editor } from "./debuggee.ts";
import { inScope } from "./entries.ts";
import { bytesToWrite, instructionsFor, readBytes, referenceTo } from "./memory.ts";

type Inquiry = (debuggee: Debuggee, args: object) => object | Promise<object>;

const frameIn = ({ stacks }: Debuggee, args: object): Scope =>
  stacks.scopeOf(optional(args, "frameId", "an integer"));

function dataNamed(debuggee: Debuggee, args: object): { watchable: Watchable | undefined; scope: Scope } {
  if (optional(args, "variablesReference", "an integer")) {
    const { entry, scope } = debuggee.variables.named(args);
    return { watchable: entry.watchable, scope };
  }
  const [name, length] = [required(args, "name", "a string"), optional(args, "bytes", "a whole number")];
  if (!optional(args, "asAddress", "true or false")) {
    const scope = frameIn(debuggee, args);
    return { watchable: watchableOf(name, evaluate(name, scope)), scope };
  }
  const address = addressIn(args, "name");
  const watchpoint = { kind: "memory", address, length: length || 4, reads: false } as const;
  if (address + watchpoint.length > 2 ** 32) throw new UserError("the range runs past the end of memory");
  return { watchable: { name: referenceTo(address), watchpoint }, scope: debuggee.stacks.viewed };
}

export function inquiries(editor: Editor, console: DebugConsole): Readonly<Record<string, Inquiry>> {
  const { client, sources, data } = editor;
  const changing =
    (inquiry: Inquiry): Inquiry =>
    (debuggee, args) => {
      const body = inquiry(debuggee, args);
      console.changed(debuggee);
      return body;
    };
  return {
    stackTrace: ({ stacks }, args) => stacks.trace(args),
    scopes: ({ stacks, variables }, args) => {
      const scope = stacks.scopeOf(required(args, "frameId", "an integer"));
      stacks.view(scope);
      return { scopes: variables.scopes(scope) };
    },
    variables: ({ variables }, args) => ({ variables: variables.list(args) }),
    setVariable: changing(({ variables }, args) => variables.set(args)),
    setExpression: changing((debuggee, args) =>
      debuggee.variables.setExpression(args, frameIn(debuggee, args)),
    ),
    evaluate: (debuggee, args) => {
      const context = optional(args, "context", "a string");
      // Some clients name no context for what is typed at their prompt.
      if (context === "repl" || context === undefined) return console.evaluate(debuggee, args);
      const { value: result, ...rest } = debuggee.variables.evaluate(args, frameIn(debuggee, args), false);
      return { result, ...rest };
    },
    completions: (debuggee, args): DebugProtocol.CompletionsResponse["body"] => {
      const end = required(args, "column", "a whole number") - client.firstColumn;
      const { word, candidates } = debuggee.console.complete(
        required(args, "text", "a string").slice(0, end),
      );
      return {
        targets: candidates.map((label) => ({ label, start: end - word.length, length: word.length })),
      };
    },
    exceptionInfo: ({ report }) => {
      if (report?.exception === undefined)
        throw new UserError("the program is not stopped by a signal or a deadlock");
      return report.exception;
    },
    dataBreakpointInfo: (debuggee, args): DebugProtocol.DataBreakpointInfoResponse["body"] => {
      try {
        const { watchable, scope } = dataNamed(debuggee, args);
        if (watchable === undefined)
          return { dataId: null, description: "it has no place that can be watched" };
        return data.offer(watchable, scope.state.jobs[scope.thread.job].program);
      } catch (error) {
        return { dataId: null, description: complaintOf(error) };
      }
    },
    readMemory: ({ stacks }, args) => readBytes(stacks.viewed, args)!,
    writeMemory: changing(({ session, stacks: { viewed } }, args) => {
      const [address, bytes] = bytesToWrite(viewed, args);
      if (bytes.length > 0) inScope(session, viewed, () => session.writeMemory(address, bytes));
      return { bytesWritten: bytes.length };
    }),
    disassemble: ({ stacks }, args) => ({
      instructions: instructionsFor(stacks.viewed, args, (program, pc) => {
        const place = program.lineAt(pc);
        return place
          ? { location: sources.describe(program, place.file, pc), line: client.lineTo(place.line) }
          : {};
      }),
    }),
  };
}
