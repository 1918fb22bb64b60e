import { Pace } from "../../support/pace.ts";
import type { Journal } from "./journal.ts";
import { JournalWriter } from "./writer.ts";

/** Writes a journal, with the past that it shares with others, as one recording of the present format. */
export async function saveWhole(journal: Journal, path: string): Promise<void> {
  const writer = new JournalWriter(path, { command: journal.header.command, allOrNothing: true });
  const pace = new Pace();
  try {
    for (const part of journal.parts()) {
      writer.copy(part);
      await writer.drain();
      await pace.breathe();
    }
  } catch (error) {
    await writer.abandon();
    throw error;
  }
  await writer.close();
}
