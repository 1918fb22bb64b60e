const MEGABYTES = { contents: 512, zeros: 2047 };

/** How much data one source file may define. */
export class DataBudget {
  readonly #spent = { contents: 0, zeros: 0 };

  /** Names the limit, if it has been passed. */
  spend(kind: keyof typeof MEGABYTES, bytes: number): string | undefined {
    this.#spent[kind] += bytes;
    return this.#spent[kind] > MEGABYTES[kind] * 2 ** 20 ? `${MEGABYTES[kind]} MB` : undefined;
  }
}
