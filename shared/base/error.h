// error.h: failures as values that say where and why.
// Bad input returns one of these, our own bugs assert, and only `main` exits.
#pragma once
#include "shared/base/memory.h"
#include "shared/base/text.h"

#include <stdio.h>

enum { EXIT_BAD_INPUT = 2 }; // a wrong command line, config or map

typedef struct {
    char file[512];  // the input at fault, or empty; copied so that it outlives the loader
    int line;        // counted from 1; 0 means the file as a whole
    char cause[512]; // what was found and what was expected
} Error;

// Fills `error` and returns false, so reporting and failing are one statement.
bool error_set(Error *error, const char *file, int line, const char *format, ...) PRINTF_LIKE(4);

typedef struct {
    char text[sizeof(Error) + 16];
} ErrorText;

// As `file:line: cause`, safe to show on a terminal.
ErrorText error_text(const Error *error);
void error_print(const Error *error, FILE *out);

typedef struct {
    ARRAY(Error) kept; // the first few hundred
    size_t total;
} ErrorList;

// Everything wrong with an input, so that it can all be mended in one go. All zeros is empty.
typedef struct {
    ErrorList errors, warnings;
} Report;

// These two return false, like error_set.
bool report_error(Report *report, const char *file, int line, const char *format, ...)
    PRINTF_LIKE(4);
bool report_add(Report *report, const Error *error);
void report_warning(Report *report, const char *file, int line, const char *format, ...)
    PRINTF_LIKE(4);
// Prints the warnings, then the errors, and empties the report. True if there was no error.
bool report_flush(Report *report, FILE *out);
void report_free(Report *report);
