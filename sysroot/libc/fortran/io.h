#ifndef FORTRAN_IO_H
#define FORTRAN_IO_H

/*
 * An I/O statement is a row of calls: __f77_io_begin, its specifiers, its verb, its items and
 * __f77_io_end. One recursive lock is held throughout, so that other threads see it whole, while a
 * function in its list may run a statement of its own. After a failure the calls do nothing.
 */
#include <stdio.h>

/* The values of IOSTAT, which are gfortran's. What the system refuses gives its errno. */
enum io_status {
    END_OF_RECORD = -2,
    END_OF_FILE = -1,
    OPTION_CONFLICT = 5001,
    BAD_OPTION = 5002,
    MISSING_OPTION = 5003,
    ALREADY_OPEN = 5004,
    BAD_UNIT = 5005,
    BAD_FORMAT = 5006,
    BAD_ACTION = 5007,
    PAST_ENDFILE = 5008,
    BAD_VALUE = 5010,
    LONG_RECORD = 5015,
    SHORT_RECORD = 5016,
    CORRUPT_FILE = 5017
};

/* These three are shared with the compiler's lower/io.ts. */
enum { HANDLES_END = 1, HANDLES_ERROR = 2 };

enum { LIST_DIRECTED = -1, UNFORMATTED = -2 };

enum item_type { INTEGER = 'i', REAL = 'r', COMPLEX = 'c', LOGICAL = 'l', CHARACTER = 'a' };

struct item {
    enum item_type type;
    char *address;
    int size;
};

struct buffer {
    char *bytes;
    int length, capacity;
};

struct unit {
    struct unit *next;
    int number;
    FILE *stream;
    char *name; /* null for a scratch file */
    char is_standard, is_direct, is_formatted, can_read, can_write, blanks_are_zeros;
    char is_writing;  /* so the file ends where it stands */
    char is_past_end; /* the endfile record has been read or written */
    int record_size, next_record;
};

/* An edit descriptor that takes an item. ES and EN have the letters S and N; -1 is "not given". */
struct edit {
    int letter, width, digits, exponent_digits;
};

#define MAX_GROUPS 32

struct format {
    const char *start, *at, *end;
    const char *reversion;
    int depth;

    struct {
        const char *start;
        int rounds_left;
    } groups[MAX_GROUPS];
    struct edit edit;
    int repeats_left;
    int has_edited; /* since the last reversion */
};

/* A value of list-directed input, which a repeat count may give to several items. */
struct list_value {
    int repeats_left;
    char is_null, is_quoted, needs_separator, is_after_slash;
};

#define MAX_SPECIFIERS 24

struct specifier {
    const char *keyword;
    char *address;
    int size;
};

struct statement {
    const char *source;
    int line, handlers, status;
    int number;
    struct unit *unit;
    char *internal; /* the next record of an internal file */
    int internal_size, internal_records;
    int specifier_count;
    char is_reading, is_internal, is_namelist, keeps_record_open, shows_plus, blanks_are_zeros;
    char has_seen_dollar;
    int scale;
    int item_count, last_type;
    int column;
    void (*transfer)(struct statement *, const struct item *);
    void (*finish)(struct statement *);
    struct list_value value;
    /* From here on nothing is cleared between statements. */
    struct buffer record, token, members;
    struct format format;
    struct specifier specifiers[MAX_SPECIFIERS];
};

/* io-statement.c */
extern struct statement *__f77_statement;
/* Ends the program unless the statement handles the failure. Gives 0, as do all that fail here. */
int __f77_fail(struct statement *io, int status, const char *message, ...);
int __f77_fail_in_system(struct statement *io);
int __f77_grow(struct statement *io, struct buffer *buffer, int capacity);
long long __f77_load_integer(const char *address, int size);
void __f77_store_integer(char *address, int size, long long value);
void __f77_store_text(char *address, int size, const char *text, int length);

/* io-specifiers.c */
const struct specifier *__f77_specifier(struct statement *io, const char *keyword);
int __f77_integer_specifier(struct statement *io, const char *keyword, int otherwise);
/* The index of the value in `choices`, which ends with null; -1 if it is absent or wrong. */
int __f77_choice(struct statement *io, const char *keyword, const char *const *choices);
/* FILE=, without its trailing blanks, for the caller to free; or null. */
char *__f77_file_name(struct statement *io);

/* io-units.c */
extern struct unit *__f77_units;
struct unit *__f77_find_unit(int number);
/* Takes over `name`. `flags` are open's, but for the access, which is the widest allowed if -1. */
struct unit *__f77_connect(struct statement *io, char *name, int access, int flags);
char *__f77_default_name(int number);
/* The statement's unit, connected to fort.N if it is not open. */
struct unit *__f77_use_unit(struct statement *io, int is_formatted);
void __f77_disconnect(struct statement *io, int deletes);
void __f77_truncate(struct unit *unit);

/* io-records.c */
int __f77_start_transfer(struct statement *io, int is_formatted);
int __f77_read_record(struct statement *io);
int __f77_write_record(struct statement *io);
/* Room for `width` bytes at the column, which moves past them; or null. */
char *__f77_field(struct statement *io, int width);
void __f77_put(struct statement *io, const char *text, int length);
void __f77_put_right(struct statement *io, const char *text, int length, int width);
void __f77_fill(struct statement *io, int byte, int count);

/* io-format.c */
void __f77_start_format(struct statement *io, const char *text, int length);
/* Does what comes before the next descriptor that takes an item, and gives that, or null. */
const struct edit *__f77_next_edit(struct statement *io, int has_item);
/* The next descriptor, if it suits the item, with G resolved and a missing width filled in. */
int __f77_edit_for(struct statement *io, const struct item *item, struct edit *edit);
/* Transfers a COMPLEX as two REALs, each with a descriptor of its own. */
void __f77_transfer_parts(struct statement *io, const struct item *item);

/* io-write.c, io-write-real.c and io-write-list.c */
void __f77_write_integer(struct statement *io, long long value, int width, int digits);
void __f77_write_real(struct statement *io, const struct item *item, const struct edit *edit);

enum real_style { IN_COLUMNS, IN_COMPLEX, SHORTEST };

void __f77_write_list_real(struct statement *io, const struct item *item, enum real_style style);
void __f77_write_list_value(struct statement *io, const struct item *item);
void __f77_write_list_item(struct statement *io, const struct item *item);

/* io-read-values.c; these fail if the text is no such value. */
int __f77_parse_integer(struct statement *io, const struct item *item, const char *text, int length,
                        int base);
int __f77_parse_real(struct statement *io, const struct item *item, const char *text, int length,
                     int decimals);
int __f77_parse_logical(struct statement *io, const struct item *item, const char *text,
                        int length);
int __f77_bad_value(struct statement *io, const struct item *item, const char *text, int length);

/* io-read-list.c */
/* The next byte that is not blank, in this record or a later one, which is not taken; or EOF. */
int __f77_skip_blanks(struct statement *io);
void __f77_read_list_item(struct statement *io, const struct item *item);

const char *__f77_type_name(enum item_type type);

#endif
