/** The masks of the processor status word, as signed 32-bit values. */
export const PSW = {
  /** Address carry. */
  C: 0x80000000 | 0,
  /** Address overflow. */
  AIV: 0x40000000,
  /** Address divide by zero. */
  ADZ: 0x20000000,
  /** Enables AIV and SIV. */
  IVE: 0x10000000,
  /** Trace. */
  TR: 0x08000000,
  /** Frame length, in a saved psw. */
  FRL: 0x06000000,
  /** Instructions do not overlap. */
  SEQ: 0x01000000,
  /** Scalar carry. */
  SC: 0x00800000,
  /** Scalar overflow. */
  SIV: 0x00400000,
  /** Scalar divide by zero. */
  SDZ: 0x00200000,
  /** Enables ADZ and SDZ. */
  DZE: 0x00100000,
  /** Float underflow. */
  UN: 0x00080000,
  /** Float overflow. */
  OV: 0x00040000,
  /** Reserved operand. */
  RO: 0x00020000,
  /** Float divide by zero. */
  FDZ: 0x00010000,
  /** Enables OV, RO and FDZ. */
  FE: 0x00008000,
  /** Enables UN. */
  FUE: 0x00004000,
  /** Floats are in IEEE format. */
  IEEE: 0x00002000,
  /** Sequential stores. */
  SQS: 0x00001000,
  /** Intrinsic error. */
  FIN: 0x00000800,
  /** Enables FIN. */
  INE: 0x00000400,
  /** Trap when a thread ends or starts. */
  TTC: 0x00000200,
  TIT: 0x00000100,
  /** Reserved. */
  RES: 0x000000e0,
  /** Intrinsic error code: the SIGFPE code less 7. */
  IEC: 0x0000001f,
} as const;
