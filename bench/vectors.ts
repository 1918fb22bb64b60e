import { join } from "node:path";
import { Journal } from "../journal/file/journal.ts";
import { Fold } from "../journal/fold/fold.ts";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { packagePath } from "../support/files.ts";
import { measureTadb, milliseconds, printTable } from "./measure.ts";

const ROUNDS = 1000;
const ELEMENTS = 10_000 * ROUNDS;

async function foldAll(path: string): Promise<void> {
  const journal = new Journal(path);
  const fold = new Fold(journal);
  for (const chunk of journal.chunksFrom(journal.startTime)) fold.enter(chunk).advance(Infinity);
  journal.close();
}

/** DAXPY and a dot product by the vector unit, beside the same loops in scalar C. */
export async function benchVectors(folder: string): Promise<void> {
  const sources = ["daxpy.c", "daxpy-vector.s"].map((name) => packagePath("bench/workloads", name));
  measureTadb(folder, ["cc", "-o", "daxpy", ...sources]);
  const path = join(folder, "daxpy.tadb");
  const rows: Record<string, string>[] = [];
  const answers = new Set<string>();
  for (const kind of ["scalar", "vector"]) {
    const [run, record] = ["run", "record"].map((verb) =>
      measureTadb(folder, [verb, "daxpy", kind, String(ROUNDS)]),
    );
    answers.add(run.stdout);
    const { instructions, bytes } = recordingInfo(path);
    rows.push({
      [`${ELEMENTS / 1e6} M elements`]: kind,
      "M instructions": (instructions / 1e6).toFixed(0),
      "`run`, s": run.seconds.toFixed(1),
      "`record`, s": record.seconds.toFixed(1),
      "Fold, s": ((await milliseconds(() => foldAll(path))) / 1000).toFixed(1),
      "Bytes/element": (bytes / ELEMENTS).toFixed(2),
    });
  }
  if (answers.size > 1) throw new Error("the scalar and the vector loops disagree");
  printTable(rows);
}
