import { execFileSync, spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { type Claim, CYCLE, type Program, raceClaim } from "./programs.ts";

/** A run that deadlocks is ended after this; what it reported until then counts. */
const RUN_MILLISECONDS = 10_000;

export interface HostTool {
  readonly compilerFlags: readonly string[];
  /** What comes before the executable. */
  readonly command: readonly string[];
  /** Is in the output of every run in which the tool started. */
  readonly banner: string;
  /** Parts the output into reports. */
  readonly separator: RegExp;
  readonly race: RegExp;
  /** In the report of a race, starts the other access. */
  readonly otherAccess: RegExp;
  readonly otherClaims: Readonly<Record<Claim, RegExp>>;
}

export const THREAD_SANITIZER: HostTool = {
  compilerFlags: ["-fsanitize=thread"],
  // By default it reports one race for each address, and it cannot start under every address layout.
  command: ["env", "TSAN_OPTIONS=suppress_equal_addresses=0 verbosity=1", "setarch", "-R"],
  banner: "Running under ThreadSanitizer",
  separator: /^={18}$/m,
  race: /ThreadSanitizer: data race/,
  otherAccess: /Previous (?:atomic )?(?:read|write)/,
  otherClaims: { [CYCLE]: /lock-order-inversion/, "use-after-free": /heap-use-after-free/ },
};

export const HELGRIND: HostTool = {
  compilerFlags: [],
  // Without fair scheduling a thread that spins can keep the others out.
  command: ["valgrind", "--tool=helgrind", "--fair-sched=yes"],
  banner: "Helgrind, a thread error detector",
  separator: /-{64}/,
  race: /Possible data race/,
  otherAccess: /This conflicts with a previous/,
  otherClaims: { [CYCLE]: /lock order .* violated/ },
};

/** An access is put on the innermost line of the program's own file in its stack. */
export function claimsInOutput(tool: HostTool, output: string, file: string): Claim[] {
  const lineIn = (access: string = ""): number => {
    const [stack] = access.split(/\n\n| Address 0x/);
    return parseInt(stack.split(`${file}:`)[1] ?? "0");
  };
  return output.split(tool.separator).flatMap((report) => {
    if (!tool.race.test(report))
      return Object.keys(tool.otherClaims).filter((claim) => tool.otherClaims[claim].test(report));
    const [one, other] = report.slice(report.search(tool.race)).split(tool.otherAccess);
    return [raceClaim(lineIn(one), lineIn(other))];
  });
}

/** All that a tool says in so many runs of the program, built by the host's gcc. */
export function detectOnHost(tool: HostTool, program: Program, runs: number, folder: string): Claim[] {
  const { path, fails, truth } = program;
  // A failed assertion would end the run before the tool has seen both accesses.
  const flags = [...tool.compilerFlags, ...(fails === undefined ? [] : ["-DNDEBUG"])];
  const executable = join(folder, "native");
  execFileSync("gcc", ["-g", "-O0", "-w", "-pthread", ...flags, path, "-o", executable]);
  const [command, ...args] = [...tool.command, executable];
  // A true race whose other stack the tool has lost is no false report.
  const lines = truth.flatMap((claim) => claim.match(/\d+/g) ?? []);
  const halves = lines.map((line) => raceClaim(0, Number(line)));
  return Array.from({ length: runs }).flatMap(() => {
    const { stderr, error } = spawnSync(command, args, {
      cwd: folder,
      encoding: "utf8",
      timeout: RUN_MILLISECONDS,
      killSignal: "SIGKILL",
      maxBuffer: 1 << 28,
    });
    if (!stderr?.includes(tool.banner))
      throw new Error(`${tool.command.join(" ")} did not start: ${error?.message ?? stderr}`);
    return claimsInOutput(tool, stderr, basename(path)).filter((claim) => !halves.includes(claim));
  });
}
