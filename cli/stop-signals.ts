import { SIG } from "../engine/kernel/signal-names.ts";

const SIGNALS = { SIGINT: SIG.INT, SIGTERM: SIG.TERM, SIGHUP: SIG.HUP };

/** Catches the signals that ask tadb to stop, until the function that it gives is called. */
export function catchStopSignals(listener: (number: number) => void): () => void {
  const removers = Object.entries(SIGNALS).map(([signal, number]) => {
    const handler = (): void => listener(number);
    process.on(signal, handler);
    return () => process.off(signal, handler);
  });
  return () => removers.forEach((remove) => remove());
}
