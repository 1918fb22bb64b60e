import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { toAddress } from "../expression.ts";
import { verbGroup } from "../verb.ts";
import { isSequential } from "./modes.ts";

const yesOrNo = (value: boolean): string => (value ? "YES" : "NO");

function toRadix(value: bigint): number {
  if (![0n, 8n, 10n, 16n].includes(value))
    throw new UserError("bad radix: use 0t8, 0t10, 0t16, or 0 for the default");
  return Number(value);
}

function status(context: Context): void {
  const { session, settings, out } = context;
  const rows = {
    "inherit mode": session.inherit ? "ON" : "OFF",
    "operating mode": isSequential(context) ? "sequential" : "chained",
    "exit disposition": session.isReleased(session.currentJob) ? "release" : "terminate",
    "input radix": context.inputRadix,
    "output radix": settings.outputRadix || "default",
    "static symbols": yesOrNo(settings.staticSymbols),
    "maximum processors": session.cpus,
    "help file": "built in",
  };
  for (const [name, value] of Object.entries(rows)) out.line(`${`${name}:`.padEnd(20)}${value}`);
}

function floatMode({ out, program, session, settings }: Context, chosen: string): void {
  if (chosen === "auto") settings.floatMode = "either";
  else if (chosen === "ieee" || chosen === "native") settings.floatMode = chosen;
  else if (chosen !== "") throw new UserError("bad mode: use native, ieee or auto");
  else {
    out.line(`adb: ${(settings.floatMode ?? program.floatMode).replace("either", "auto")}`);
    if (session.executable)
      out.line(`${session.executable.name}: ${program.floatMode.replace("either", "auto")}`);
  }
}

export const SETTING_VERBS = verbGroup("Settings", [
  { name: ")status", usage: ")status", help: "show the settings", run: status },
  {
    name: "$x",
    usage: "[radix]$x",
    help: "set the radix of typed numbers",
    keepsDot: true,
    run: (context, { address }) => {
      if (address !== undefined) context.inputRadix = toRadix(address) || 16;
      context.out.line(`default input radix = ${context.inputRadix} (base 10)`);
    },
  },
  {
    name: "$X",
    usage: "[radix]$X",
    help: "set the radix of formats that name none",
    keepsDot: true,
    run: ({ settings, out }, { address }) => {
      if (address !== undefined) settings.outputRadix = toRadix(address);
      out.line(`output radix = ${settings.outputRadix} (base 10)`);
    },
  },
  {
    name: "$f",
    usage: "$f [native|ieee|auto]",
    help: "show or set the format in which floats are read",
    hasParameters: true,
    run: (context, { scanner }) => floatMode(context, scanner.takeCommand()),
  },
  {
    name: "$l",
    usage: "limit$l",
    help: "show an address by name only within this distance of the symbol",
    keepsDot: true,
    run: ({ settings }, { address }) => {
      if (address === undefined) throw new UserError("value expected");
      settings.symbolLimit = toAddress(address);
    },
  },
  {
    name: ")static",
    usage: ")static",
    help: "toggle whether file-local symbols are used",
    run: ({ settings, out }) => {
      settings.staticSymbols = !settings.staticSymbols;
      out.line(`use static symbols: ${yesOrNo(settings.staticSymbols)}`);
    },
  },
  {
    name: "$n",
    usage: "[count]$n",
    help: "set the number of processors for later runs",
    keepsDot: true,
    run: ({ session, out }, { address: count }) => {
      if (count !== undefined && count >= 1n && count <= session.availableCpus) session.cpus = Number(count);
      out.line(`maximum number of processors: ${session.cpus}`);
    },
  },
]);
