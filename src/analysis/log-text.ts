import { hex, printable } from "../../support/text.ts";
import type { LogEvent } from "./event-log.ts";

export function eventText({ time, job, thread, kind, details }: LogEvent): string {
  const { pc, address, symbol, text, ...rest } = details;
  const place = pc ?? address;
  const words = [`0t${time}`, `${job}/${thread}`, kind];
  if (typeof place === "number") words.push(String(symbol ?? `0x${hex(place)}`));
  for (const [name, value] of Object.entries(rest))
    if (value !== undefined)
      words.push(
        `${name}=${Array.isArray(value) ? value.map((word) => (typeof word === "number" ? `0x${hex(word)}` : word)) : value}`,
      );
  if (text !== undefined) words.push(kind === "instruction" ? String(text) : JSON.stringify(text));
  return printable(words.join(" "));
}
