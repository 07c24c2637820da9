// programs.h: runs the real programs, and reads what they print and write.
#pragma once
#include "shared/base/process.h"
#include "tests/support/relay.h"
#include "tests/support/test.h"

#define SERVER_PROGRAM (PROGRAM_FOLDER "/colonnade-server")
#define CLIENT_PROGRAM (PROGRAM_FOLDER "/colonnade")
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define ON_LOOPBACK "--bind", "127.0.0.1", "--port", "0"

typedef struct {
    int status;
    char output[16384]; // and errors
} Outcome;

Child program_start(const char *const *words);
// Waits for it to end by itself.
Outcome program_finish(Child *child);
Outcome program_run(const char *const *words);
// Reads its output up to a line that holds `part`, and gives what follows on that line.
Hint program_await(const Child *child, const char *part);
// Waits until a server says that it is listening.
Address server_await(const Child *server);
// Runs `colonnade swarm --json` to its end. Meanwhile it reads the server's log, and pumps the
// relay unless that is NULL.
Outcome swarm_run(const Child *server, Address address, int clients, double seconds, Relay *relay);
bool is_installed(const char *program);

// These fail the test if the field is missing.
double json_number(const char *json, const char *field);
double json_file_number(const char *path, const char *field);
