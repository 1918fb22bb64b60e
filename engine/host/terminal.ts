/** The three standard streams that the first job starts with. */
export interface Terminal {
  /** Up to `limit` bytes of input: empty at the end of it, undefined if none has arrived yet. */
  take(limit: number): Uint8Array | undefined;
  /** Settles once `take` has something to give. It uses nothing up, so it may be abandoned. */
  ready(): Promise<void>;
  /** False if nobody is reading any more. */
  write(stream: 1 | 2, bytes: Uint8Array): boolean;
  /** What the guest's `isatty` says. While a terminal has no input, other threads run on. */
  isTerminal(stream: 0 | 1 | 2): boolean;
}
