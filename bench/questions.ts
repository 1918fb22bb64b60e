import { join } from "node:path";
import { Adb } from "../src/adb/adb.ts";
import { openRecording } from "../src/debugger/open.ts";
import { buildWorkload, measureTadb, printTable } from "./measure.ts";

/** Rounds that come to 10^9 instructions or a little more. */
const LOOPS = [
  { title: "a global and a local", args: ["scalar", "112000000"] },
  { title: "an array, with calls", args: ["array", "53000000"] },
];
const QUESTIONS = { "another page": "g.far", "the loop's page": "g.near" };

/** The first question to a recording that has just been opened. */
async function ask(path: string, command: string): Promise<Record<string, string>> {
  const session = await openRecording(path);
  let answer = "";
  let asked: { readonly wall: number; readonly cpu: NodeJS.CpuUsage } | undefined;
  const row: Record<string, string> = { "M instructions": (session.endTime / 1e6).toFixed(0) };
  const readLine = async (): Promise<string | undefined> => {
    if (asked === undefined) return ((asked = { wall: performance.now(), cpu: process.cpuUsage() }), command);
    const { user, system } = process.cpuUsage(asked.cpu);
    row["`)who`, ms"] = (performance.now() - asked.wall).toFixed(0);
    row["CPU, ms"] = ((user + system) / 1000).toFixed(0);
    return undefined;
  };
  const write = (bytes: Uint8Array): boolean => (answer += Buffer.from(bytes).toString()) !== "";
  await new Adb(session, { isTerminal: false, readLine, write }).run();
  await session.close();
  if (!answer.includes("old value 0, new value 3")) throw new Error(`${command} answered ${answer}`);
  return row;
}

export async function benchQuestions(folder: string): Promise<void> {
  buildWorkload(folder, "early");
  const rows: Record<string, string>[] = [];
  for (const { title, args } of LOOPS) {
    measureTadb(folder, ["record", "-o", "early.tadb", "early", ...args]);
    for (const [place, name] of Object.entries(QUESTIONS))
      rows.push({
        "The loop writes": title,
        "The variable is in": place,
        ...(await ask(join(folder, "early.tadb"), `)who ${name}`)),
      });
  }
  printTable(rows);
}
