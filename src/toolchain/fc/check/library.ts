/** Routines of the runtime that a program calls without declaring them. All but MVBITS are ordinary externals. */
import type { Argument, Type } from "./tree.ts";
import { INTEGER, REAL } from "./types.ts";

const each = (names: string, type?: Type): [string, Type | undefined][] =>
  names.split(" ").map((name) => [name, type]);

const RESULTS = new Map([
  ...each("iargc irand time getpid lnblnk", INTEGER),
  ...each("second etime dtime rand ran secnds", REAL),
  ...each("fdate", { kind: "character", size: 24 }),
  ...each("getarg getenv exit abort flush cpu_time system_clock sleep idate itime srand mvbits"),
]);

export function isLibraryRoutine(name: string): boolean {
  return RESULTS.has(name);
}

export function libraryResult(name: string): Type | undefined {
  return RESULTS.get(name);
}

/** The clocks have a second form, for arguments of 8 bytes. Gives its symbol. */
export function wideForm(name: string, [first]: readonly Argument[]): string | undefined {
  const isWide = first !== undefined && "type" in first && first.type.size === 8;
  return isWide && ["cpu_time", "system_clock"].includes(name) ? `___f77_wide_${name}` : undefined;
}
