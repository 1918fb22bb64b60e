import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../support/files.ts";

const FAILURES = ["assertion", "abort", "crash", "deadlock", "never"] as const;
const HEAP_ERRORS = ["use-after-free", "double-free"];

/** What a tool says of a program, in words common to all: a `raceClaim`, `CYCLE`, `HANG` or a heap error's kind. */
export type Claim = string;

export const CYCLE: Claim = "lock cycle";
/** A deadlock that happened, and is no cycle. */
export const HANG: Claim = "hang";

/** Line 0 stands for a place outside the program's source. */
export const raceClaim = (a: number, b: number): Claim => `race ${Math.min(a, b)}-${Math.max(a, b)}`;
export const isRace = (claim: Claim): boolean => claim.startsWith("race ");
export const isHeapError = (claim: Claim): boolean => HEAP_ERRORS.includes(claim);

export interface Program {
  /** Such as `buggy/aba`. */
  readonly name: string;
  readonly path: string;
  /** How a bad schedule ends; undefined for a correct program. */
  readonly fails: (typeof FAILURES)[number] | undefined;
  /** All that a detector should report. */
  readonly truth: readonly Claim[];
}

function readProgram(name: string): Program {
  const path = packagePath("test/corpus", `${name}.c`);
  const source = readFileSync(path, "utf8");
  const label = (key: string): string[] =>
    new RegExp(`^ \\* ${key}: (.*)$`, "m").exec(source)?.[1].split(" ") ?? [];
  const lineOf = (mark: string): number => {
    const index = source.split("\n").findIndex((line) => line.endsWith(`/* race: ${mark} */`));
    if (index < 0) throw new Error(`${name}: no line is marked "race: ${mark}"`);
    return index + 1;
  };
  const fails = FAILURES.find((failure) => failure === label("fails")[0]);
  if ((fails === undefined) !== name.startsWith("correct/"))
    throw new Error(`${name}: each buggy program, and no other, says "fails: ${FAILURES.join("|")}"`);
  const races = label("races").map((pair) => {
    const [first, second] = pair.split("-").map(lineOf);
    return raceClaim(first, second);
  });
  const cycles = label("cycle")[0] === "yes" ? [CYCLE] : [];
  return { name, path, fails, truth: [...races, ...cycles, ...label("heap")] };
}

export function readCorpus(): Program[] {
  return ["buggy", "correct"].flatMap((folder) =>
    readdirSync(packagePath("test/corpus", folder))
      .filter((file) => file.endsWith(".c"))
      .sort()
      .map((file) => readProgram(`${folder}/${file.slice(0, -".c".length)}`)),
  );
}

export const missesOf = ({ truth }: Program, claims: readonly Claim[]): Claim[] =>
  truth.filter((claim) => !claims.includes(claim));

/** A hang is true of a program that can deadlock, but is not asked of a detector: few runs have it. */
export const falseClaimsOf = ({ truth, fails }: Program, claims: readonly Claim[]): Claim[] =>
  [...new Set(claims)].filter((claim) => !truth.includes(claim) && !(claim === HANG && fails === "deadlock"));
