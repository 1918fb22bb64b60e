#ifndef FORTRAN_RUNTIME_H
#define FORTRAN_RUNTIME_H

/* What compiled FORTRAN calls, apart from I/O. A string is an address and a length, with no NUL. */

void __f77_copy_string(char *to, int to_length, const char *from, int from_length);
int __f77_compare_strings(const char *one, int one_length, const char *other, int other_length);
int __f77_find_string(const char *text, int length, const char *part, int part_length);
int __f77_trimmed_length(const char *text, int length);

typedef struct {
    float real, imaginary;
} c_complex;

typedef struct {
    double real, imaginary;
} z_complex;

/* Each function of a complex number has a form c_ for singles and a form z_ for doubles. */
#define DECLARE_COMPLEX(form, part)                                                                \
    part __f77_##form##_abs(part x, part y);                                                       \
    void __f77_##form##_sqrt(form##_complex *result, part x, part y);                              \
    void __f77_##form##_exp(form##_complex *result, part x, part y);                               \
    void __f77_##form##_log(form##_complex *result, part x, part y);                               \
    void __f77_##form##_sin(form##_complex *result, part x, part y);                               \
    void __f77_##form##_cos(form##_complex *result, part x, part y);

DECLARE_COMPLEX(c, float)
DECLARE_COMPLEX(z, double)

/* For an argument that a call may leave out. The count of arguments lies just before the first. */
#define ARGUMENT_COUNT(first) (((const int *)&(first))[-1])

#endif
