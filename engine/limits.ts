export const DEFAULT_CPUS = 2;
export const MAXIMUM_CPUS = 64;
export const MAXIMUM_SEED = 2 ** 32 - 1;
