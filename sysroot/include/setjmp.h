#ifndef _SETJMP_H
#define _SETJMP_H

/* The four words of setjmp's own call frame, and that frame's address. */
typedef int jmp_buf[5];

int setjmp(jmp_buf);
void longjmp(jmp_buf, int);
int _setjmp(jmp_buf);
void _longjmp(jmp_buf, int);

typedef struct {
    jmp_buf __frame;
    int __has_mask;
    int __mask;
} sigjmp_buf[1];

int sigsetjmp(sigjmp_buf, int);
void siglongjmp(sigjmp_buf, int);

#endif
