/** The numbers of 4.3BSD. */
// prettier-ignore
export const ERRNO = {
  EPERM: 1, ENOENT: 2, ESRCH: 3, EINTR: 4, EIO: 5, ENXIO: 6, E2BIG: 7, ENOEXEC: 8, EBADF: 9, ECHILD: 10,
  ENOMEM: 12, EACCES: 13, EFAULT: 14, EBUSY: 16, EEXIST: 17, EXDEV: 18, ENODEV: 19, ENOTDIR: 20, EISDIR: 21,
  EINVAL: 22, ENFILE: 23, EMFILE: 24, ENOTTY: 25, EFBIG: 27, ENOSPC: 28, ESPIPE: 29, EROFS: 30, EMLINK: 31,
  EPIPE: 32, ERANGE: 34, EAGAIN: 35, ETIMEDOUT: 60, ELOOP: 62, ENAMETOOLONG: 63, ENOTEMPTY: 66,
} as const;

export type ErrnoName = keyof typeof ERRNO;

/** Ends a system call with an errno. Guests do that often, so it is no `Error` and takes no stack trace. */
export class CallFailure {
  readonly errno: number;

  constructor(errno: number) {
    this.errno = errno;
  }
}

export function fail(name: ErrnoName): never {
  throw new CallFailure(ERRNO[name]);
}
