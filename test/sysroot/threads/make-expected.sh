#!/bin/sh
# Rewrites each NAME.out from the host's gcc and glibc.
set -e
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
for source in "$here"/*.c; do
    gcc -w -pthread -o program "$source" -latomic
    ./program >"${source%.c}.out"
done
