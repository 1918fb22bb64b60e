import { cellValue } from "./registers.ts";

/** A thread's v registers are one row of words: v0 to v7, each element as its low word, then its high word. */
export const VECTOR_REGISTERS = 8;
export const VECTOR_ELEMENTS = 128;
export const WORDS_PER_VECTOR = 2 * VECTOR_ELEMENTS;
export const VECTOR_WORDS = VECTOR_REGISTERS * WORDS_PER_VECTOR;

/** What a thread has until it first writes a v register. Never changed. */
export const ZERO_VECTORS: Int32Array = new Int32Array(VECTOR_WORDS);

/** Where an element's low word is. */
export const vectorWord = (register: number, element: number = 0): number =>
  register * WORDS_PER_VECTOR + 2 * element;

/** Unsigned. */
export function vectorElement(vectors: Int32Array | undefined, register: number, element: number): bigint {
  return cellValue(vectors ?? ZERO_VECTORS, vectorWord(register, element), 2);
}

/** What vl holds after this signed word is written to it. */
export const vectorLength = (word: number): number => Math.max(0, Math.min(word, VECTOR_ELEMENTS));
