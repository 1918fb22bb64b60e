import { join } from "node:path";
import { Journal } from "../journal/file/journal.ts";
import { Fold } from "../journal/fold/fold.ts";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { packagePath } from "../support/files.ts";
import { measureTadb, milliseconds, printTable } from "./measure.ts";

/** As in daxpy.f: enough that start-up is a small part of the vector run. */
const ELEMENTS = 10_000 * 5000;

async function foldAll(path: string): Promise<void> {
  const journal = new Journal(path);
  const fold = new Fold(journal);
  for (const chunk of journal.chunksFrom(journal.startTime)) fold.enter(chunk).advance(Infinity);
  journal.close();
}

/** A FORTRAN DAXPY, scalar and vectorised. */
export async function benchVectors(folder: string): Promise<void> {
  const path = join(folder, "daxpy.tadb");
  const rows: Record<string, string>[] = [];
  for (const [mode, flag] of Object.entries({ native: "-fn", IEEE: "-fi" })) {
    const answers = new Set<string>();
    let scalarSeconds: number | undefined;
    for (const level of ["-O0", "-O2"]) {
      measureTadb(folder, ["fc", flag, level, "-o", "daxpy", packagePath("bench/workloads/daxpy.f")]);
      const [run, record] = ["run", "record"].map((verb) => measureTadb(folder, [verb, "daxpy"]));
      answers.add(run.stdout);
      scalarSeconds ??= record.seconds;
      const { instructions, bytes } = recordingInfo(path);
      rows.push({
        [`DAXPY, ${ELEMENTS / 1e6} M elements`]: `${mode}, \`${level}\``,
        "M instructions": (instructions / 1e6).toFixed(0),
        "`run`, s": run.seconds.toFixed(1),
        "`record`, s": record.seconds.toFixed(1),
        "Times faster": (scalarSeconds / record.seconds).toFixed(1),
        "Fold, s": ((await milliseconds(() => foldAll(path))) / 1000).toFixed(1),
        "Bytes/element": (bytes / ELEMENTS).toFixed(2),
      });
    }
    if (answers.size > 1) throw new Error("the scalar and the vector loops disagree");
  }
  printTable(rows);
}
