/** Something that tadb lacks, and the headers and functions by which a program asks for it. */
interface Absent {
  readonly what: string;
  readonly headers?: RegExp;
  readonly functions?: RegExp;
}

const ABSENT: readonly Absent[] = [
  {
    what: "sockets are",
    headers: /^(sys\/(socket|un)|netdb|ifaddrs|net(inet)?\/\w+)\.h$/,
    functions:
      /^(socket(pair)?|bind|listen|accept4?|connect|(send|recv)(to|from|msg)?|[gs]etsockopt|getaddrinfo|gethostbyname|inet_\w+)$/,
  },
  {
    what: "epoll and the other Linux event descriptors (use poll or select) are",
    headers: /^sys\/(epoll|eventfd|timerfd|signalfd|inotify)\.h$/,
    functions: /^(epoll_\w+|eventfd|timerfd_\w+|signalfd|inotify_\w+)$/,
  },
  {
    what: "message queues and System V semaphores are",
    headers: /^(mqueue|sys\/(msg|sem))\.h$/,
    functions: /^(mq_\w+|msg(get|snd|rcv|ctl)|sem(get|op|ctl))$/,
  },
  { what: "asynchronous I/O is", headers: /^aio\.h$/, functions: /^aio_\w+$/ },
  { what: "user contexts are", headers: /^(sys\/)?ucontext\.h$/, functions: /^(get|set|make|swap)context$/ },
  { what: "named pipes and device files are", functions: /^(mkfifo|mknod)$/ },
  { what: "POSIX timers (use setitimer) are", functions: /^timer_(create|settime|gettime|delete)$/ },
  {
    what: "Linux's own kernel interfaces are",
    headers: /^(linux\/.+|asm\/.+|sys\/(ptrace|mount))\.h$/,
    functions: /^(clone|ptrace|mount|chroot|unshare)$/,
  },
  { what: "dlopen and shared libraries are", headers: /^link\.h$/ },
  { what: "the instructions of x86 and Arm are", headers: /^(\w*intrin|cpuid|arm_neon)\.h$/ },
  { what: "OpenMP is", headers: /^omp\.h$/ },
  { what: "C++ is", headers: /^([a-z_]+|bits\/stdc\+\+\.h)$/ },
];

const remark = (absent: Absent | undefined): string => (absent ? `: ${absent.what} not supported` : "");

/** What to add to the message about a missing header: nothing, unless it is absent on purpose. */
export function remarkOnHeader(name: string): string {
  return remark(ABSENT.find(({ headers }) => headers?.test(name)));
}

/** Likewise for a symbol, which has the compiler's leading underscore. */
export function remarkOnSymbol(name: string): string {
  return remark(ABSENT.find(({ functions }) => functions?.test(name.replace(/^_/, ""))));
}
