/** All that the library throws, rejects with, or ends an observable with. */
export class TadbError extends Error {
  override readonly name: string = "TadbError";
  /**
   * - `source`: a program does not compile; the message begins with `FILE:LINE:COLUMN`.
   * - `input`: a file, an option or a request is at fault.
   * - `aborted`: the call's signal ended it; `cause` is the signal's reason.
   * - `internal`: tadb itself is at fault; `cause` is what went wrong.
   */
  readonly code: "source" | "input" | "aborted" | "internal";

  constructor(code: TadbError["code"], message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
