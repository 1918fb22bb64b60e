// Runs the README's demonstration. With --update, rewrites the manual's transcripts from their commands instead.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { packagePath } from "../support/files.ts";
import { PAGES, refreshed, transcriptsOf } from "./transcripts.ts";

const { values } = parseArgs({ options: { update: { type: "boolean" } } });
const rerun = (page: string): string => refreshed(readFileSync(packagePath(page), "utf8"));

if (values.update) for (const page of PAGES) writeFileSync(packagePath(page), rerun(page));
else process.stdout.write(transcriptsOf(rerun("README.md")).join("\n"));
