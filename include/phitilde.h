/* The public interface of libphitilde. */
#ifndef PHITILDE_H
#define PHITILDE_H

#include <stdbool.h>

#define PT_VERSION "1.0.0"

/* The values are also the program's exit statuses. */
typedef enum {
    PT_OK = 0,
    PT_FALSE = 1,     /* a claim is false, or two methods disagree */
    PT_BAD_INPUT = 2, /* bad usage or input, or a failed read or write */
    PT_LIMIT = 3      /* undecided, or no answer within a limit */
} pt_status;

/* A function that can fail returns false and fills the caller's pt_error. */
typedef struct {
    pt_status status;
    char message[2048]; /* UTF-8: the cause, the place and the way out */
} pt_error;

typedef struct pt_graph pt_graph;

#endif
