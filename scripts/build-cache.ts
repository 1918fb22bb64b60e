// Records a small program, and keeps the bytecode that V8 made on the way for later starts.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import v8 from "node:v8";
import { BUNDLE, CODE_CACHE, loadBundle } from "../cli/bundle.ts";
import { packagePath, writeBytes } from "../support/files.ts";

const SAMPLE = `
#include <pthread.h>
#include <stdio.h>
static double sum;
static void *add(void *limit) {
    for (int i = 0; i < *(int *)limit; i++)
        sum += i;
    return 0;
}
int main(void) {
    pthread_t thread;
    int limit = 1000;
    char text[32];
    pthread_create(&thread, 0, add, &limit);
    pthread_join(thread, 0);
    return snprintf(text, sizeof text, "%g", sum) < 0;
}
`;

// A cache is refused unless V8's flags are as they were when it was made.
v8.setFlagsFromString = (): void => {};

const folder = mkdtempSync(join(tmpdir(), "tadb-build-"));
try {
  const [source, recording] = [join(folder, "sample.c"), join(folder, "sample.tadb")];
  writeBytes(source, SAMPLE);
  rmSync(packagePath("dist", CODE_CACHE), { force: true });
  const { script, main } = loadBundle(pathToFileURL(packagePath("dist", BUNDLE)).href);
  await main(["node", "tadb", "record", "-o", recording, source]);
  writeBytes(packagePath("dist", CODE_CACHE), script.createCachedData());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
