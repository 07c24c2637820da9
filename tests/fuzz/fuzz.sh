#!/usr/bin/env bash
# usage: fuzz.sh BUILD_FOLDER SECONDS [NAME]
# Runs each fuzz target whose name starts with NAME, as many at once as there are cores. What they
# learn is kept in BUILD_FOLDER/corpus, and any input that breaks one in BUILD_FOLDER/faults.
set -euo pipefail
export folder=$1 seconds=$2

fuzz() {
    local name log
    name=$(basename "$1")
    log=$folder/$name.log
    if "$1" "$folder/corpus/$name" -max_total_time="$seconds" -max_len=16384 -timeout=20 \
        -rss_limit_mb=2048 -close_fd_mask=3 -artifact_prefix="$folder/faults/$name-" >"$log" 2>&1 &&
        ! grep -a 'runtime error' "$log" | grep -av 'applying zero offset to null pointer'; then
        echo "$name: $(tail -n 1 "$log")"
    else
        grep -v '^#[0-9]' "$log" | tail -n 60
        return 1
    fi
}
export -f fuzz

mkdir -p "$folder/faults"
"$folder/checks/fuzz_seeds" "$folder/corpus"
find "$folder/checks" -name "${3:-}*_fuzz" -print0 | sort -z |
    xargs -0 -n 1 -P "$(nproc)" bash -c 'fuzz "$@"' fuzz
