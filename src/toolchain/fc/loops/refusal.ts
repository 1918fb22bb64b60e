/** Why a loop stays scalar. The message completes "not vectorised: ". */
export class Refusal extends Error {}
