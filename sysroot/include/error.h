#ifndef _ERROR_H
#define _ERROR_H

extern unsigned error_message_count;

void error(int, int, const char *, ...);

#endif
