// commands.h: the things that `colonnade COMMAND` can do.
#pragma once
#include "shared/base/options.h"

typedef struct {
    const char *name;
    const char *operand; // what it needs besides options, or NULL
    const char *summary;
    const Option *const *options;
    bool has_settings;
    // `report` already holds any faults of the command line. Returns the exit status, leaving
    // anything still to be printed in `report`.
    int (*run)(const Arguments *arguments, Report *report);
} Subcommand;

extern const Subcommand menu_command, join_command, play_command, render_command, bench_command,
    swarm_command;
