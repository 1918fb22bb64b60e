#ifndef HALF
#define HALF
first_time
#else
again
#endif
