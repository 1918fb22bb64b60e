import { spawnSync } from "node:child_process";
import { percentile } from "./measure.ts";

export interface Subject {
  readonly name: string;
  /** The same words go to every compiler. */
  readonly build: readonly string[];
  readonly args: readonly string[];
}

interface Timed {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
}

const NATIVE_RUNS = 5;
/** gdb records this many instructions, from the start of `main`. */
const GDB_INSTRUCTIONS = 20_000;

/** Undefined if the command is missing or fails. */
function timed(folder: string, [command, ...args]: readonly string[]): Timed | undefined {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: "utf8" });
  return status === 0 ? { seconds: (performance.now() - start) / 1000, stdout, stderr } : undefined;
}

/** A whole run would take gdb days, so this is its rate on a short stretch times the run's instructions. */
function gdbSeconds(folder: string, args: readonly string[]): number | undefined {
  const counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"];
  const count = /refs:\s+([\d,]+)/.exec(timed(folder, [...counter, "./native", ...args])?.stderr ?? "")?.[1];
  const script = [
    "break main",
    "run",
    "record full",
    "python import time; start = time.time()",
    `stepi ${GDB_INSTRUCTIONS}`,
    'python print("seconds", time.time() - start)',
    "info record",
  ];
  // Its recorder does not know the vector instructions that glibc would choose.
  const plain = "GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-AVX,-AVX512F,-AVX512VL,-XSAVEC,-XSAVE";
  const gdb = ["env", plain, "LD_BIND_NOW=1", "gdb", "-batch", ...script.flatMap((line) => ["-ex", line])];
  const printed = timed(folder, [...gdb, "--args", "./native", ...args])?.stdout ?? "";
  const [seconds, recorded] = [/seconds (\S+)/, /Log contains (\d+)/].map((form) => form.exec(printed)?.[1]);
  if (!count || !seconds || Number(recorded ?? 0) < GDB_INSTRUCTIONS / 2) return undefined;
  return (Number(seconds) / Number(recorded)) * Number(count.replaceAll(",", ""));
}

/** Times the host's build and, if asked, the other tools that are installed. */
export function measureOthers(
  folder: string,
  { name, build, args }: Subject,
  withOthers: boolean,
): { native: number; stdout: string; others: Record<string, number | undefined> } {
  const compile = (output: string, ...command: string[]): Timed | undefined =>
    timed(folder, [...command, "-O0", "-w", "-pthread", ...build, "-o", output]);
  const seconds = (...command: string[]): number | undefined => timed(folder, [...command, ...args])?.seconds;
  compile("native", "gcc");
  const runs = Array.from({ length: NATIVE_RUNS }, () => timed(folder, ["./native", ...args]));
  if (!runs.every((run) => run !== undefined)) throw new Error(`the host's gcc cannot build and run ${name}`);
  const native = percentile(
    runs.map((run) => run.seconds),
    0.5,
  );
  const others = withOthers && {
    "`qemu-ppc`":
      compile("ppc", "powerpc-linux-gnu-gcc", "-static", "-fsigned-char") && seconds("qemu-ppc", "ppc"),
    "gdb `record full`": gdbSeconds(folder, args),
    Helgrind: seconds("valgrind", "-q", "--tool=helgrind", "./native"),
    ThreadSanitizer: compile("tsan", "gcc", "-fsanitize=thread") && seconds("setarch", "-R", "./tsan"),
  };
  return { native, stdout: runs[0].stdout, others: others || {} };
}
