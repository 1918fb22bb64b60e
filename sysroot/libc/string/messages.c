#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const char *const SIGNALS[NSIG] = {
    [SIGHUP] = "Hangup",
    [SIGINT] = "Interrupt",
    [SIGQUIT] = "Quit",
    [SIGILL] = "Illegal instruction",
    [SIGTRAP] = "Trace/breakpoint trap",
    [SIGABRT] = "Aborted",
    [SIGEMT] = "EMT trap",
    [SIGFPE] = "Floating point exception",
    [SIGKILL] = "Killed",
    [SIGBUS] = "Bus error",
    [SIGSEGV] = "Segmentation fault",
    [SIGSYS] = "Bad system call",
    [SIGPIPE] = "Broken pipe",
    [SIGALRM] = "Alarm clock",
    [SIGTERM] = "Terminated",
    [SIGURG] = "Urgent I/O condition",
    [SIGSTOP] = "Stopped (signal)",
    [SIGTSTP] = "Stopped",
    [SIGCONT] = "Continued",
    [SIGCHLD] = "Child exited",
    [SIGTTIN] = "Stopped (tty input)",
    [SIGTTOU] = "Stopped (tty output)",
    [SIGIO] = "I/O possible",
    [SIGXCPU] = "CPU time limit exceeded",
    [SIGXFSZ] = "File size limit exceeded",
    [SIGVTALRM] = "Virtual timer expired",
    [SIGPROF] = "Profiling timer expired",
    [SIGWINCH] = "Window changed",
    [SIGUSR1] = "User defined signal 1",
    [SIGUSR2] = "User defined signal 2",
};

char *strsignal(int number)
{
    static char unknown[32];

    if ((unsigned)number < NSIG && SIGNALS[number] != NULL)
        return (char *)SIGNALS[number];
    sprintf(unknown, "Unknown signal %d", number);
    return unknown;
}

static int is_known(int number)
{
    return strcmp(strerror(number), strerror(-1)) != 0;
}

int strerror_r(int number, char *text, size_t size)
{
    if (is_known(number))
        return (size_t)snprintf(text, size, "%s", strerror(number)) < size ? 0 : ERANGE;
    snprintf(text, size, "Unknown error %d", number);
    return EINVAL;
}

char *__gnu_strerror_r(int number, char *text, size_t size)
{
    if (is_known(number))
        return strerror(number);
    snprintf(text, size, "Unknown error %d", number);
    return text;
}
