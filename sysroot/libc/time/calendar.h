#ifndef TIME_CALENDAR_H
#define TIME_CALENDAR_H

#define IS_LEAP(year) ((year) % 4 == 0 && ((year) % 100 != 0 || (year) % 400 == 0))
#define DAYS_IN(year) (365 + IS_LEAP(year))

#endif
