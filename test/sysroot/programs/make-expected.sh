#!/bin/sh
# Rewrites each NAME.out from glibc, on a 32-bit big-endian PowerPC where that matters.
# Needs Debian's gcc-powerpc-linux-gnu, libc6-dev-powerpc-cross and qemu-user.
set -e
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
for source in "$here"/*.c; do
    name=$(basename "$source" .c)
    flags="-w -fsigned-char -fno-builtin -ffp-contract=off"
    case $name in
    # Word size does not matter to these. Some versions of qemu cannot run glibc's libm, and a
    # static glibc cannot be linked with a program's own malloc.
    c11 | extensions | ieee* | math | wide) gcc $flags -o program "$source" -lm && ./program ;;
    descriptors | mappings | options | paths | shared) gcc $flags -o program "$source" && TZ=UTC ./program ;;
    own-names) gcc $flags -std=c89 -o program "$source" && ./program ;;
    *) powerpc-linux-gnu-gcc $flags -static -o program "$source" && TZ=UTC qemu-ppc program ;;
    esac >"$here/$name.out"
done
