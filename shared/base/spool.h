// spool.h: writes lines from a thread of its own, so that a slow disk or a reader that has stopped
// reading never holds up the caller.
#pragma once
#include <stdbool.h>

typedef struct Spool Spool;

Spool *spool_open(int descriptor);
// Waits briefly for what is left to be written.
void spool_close(Spool *spool);
// Adds the line end. False, dropping the line, if too much is already waiting.
bool spool_line(Spool *spool, const char *line);
