#!/bin/sh
# Rewrites each NAME.out from what the program prints on Linux, built by the host's gcc.
set -e
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ulimit -c 0
for source in "$here"/*.c; do
    gcc -w -o a.out "$source"
    ./a.out </dev/null >"${source%.c}.out"
done
