import { messageOf } from "../../../support/errors.ts";
import type { Api } from "../protocol.ts";
import { say } from "./dom.ts";

export async function ask<Name extends keyof Api>(
  name: Name,
  question: Api[Name][0],
  signal?: AbortSignal,
): Promise<Api[Name][1]> {
  const parameters = new URLSearchParams();
  for (const [key, values] of Object.entries(question))
    for (const value of [values ?? []].flat()) parameters.append(key, String(value));
  const response = await fetch(`api/${name}?${parameters}`, { signal }).catch((error: unknown) => {
    throw signal?.aborted ? error : new Error("tadb view has stopped: start it again, and reload this page");
  });
  if (!response.ok) throw new Error((await response.text()).trim());
  return (await response.json()) as Api[Name][1];
}

export function complain(error: unknown): void {
  if (!(error instanceof DOMException && error.name === "AbortError")) say(messageOf(error));
}

/** Runs `work` once at a time, and once more if it was asked for meanwhile. So the last answer is the newest. */
export function coalesced(work: () => Promise<void>): () => void {
  let [isBusy, isWanted] = [false, false];
  const run = async (): Promise<void> => {
    for (isBusy = true; isWanted;) {
      isWanted = false;
      await work().catch(complain);
    }
    isBusy = false;
  };
  return () => {
    isWanted = true;
    if (!isBusy) void run();
  };
}
