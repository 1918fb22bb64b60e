// The entry point of a search's further threads.
import { workerData } from "node:worker_threads";
import { Ledger } from "./ledger.ts";
import type { Assignment } from "./search.ts";
import { originOf, Trials } from "./trials.ts";

const { plan, words, runs, shard } = workerData as Assignment;
const ledger = new Ledger(words, runs, shard);
const trials = new Trials(plan, originOf(plan, false));
while (ledger.work((run) => trials.attempt(run).failure !== undefined));
