/** All that adb needs of the outside world. */
export interface AdbConsole {
  /** Whether output is shown on a terminal, where raw bytes must not be taken for control sequences. */
  readonly isTerminal: boolean;
  /** Shows the prompt and gives the next line without its ending; undefined at the end of input. */
  readLine(prompt: string): Promise<string | undefined>;
  /** False if nobody is reading any more. */
  write(bytes: Uint8Array): boolean;
  /** Runs a command of the host's shell to its end. */
  shell?(command: string): void;
  /** Shows long text a screen at a time. False if it could not. */
  page?(text: string): boolean;
}
