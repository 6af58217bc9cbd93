#!/bin/sh
# Run the kernel's tests on a copy of the package built with AddressSanitizer and UBSan.
# The arguments are the command that starts Python.
set -eu
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r sage_wprm tests pyproject.toml "$copy"
rm -f "$copy"/sage_wprm/search/*.so
include=$("$@" -c 'import sysconfig; print(sysconfig.get_path("include"))')
gcc -O1 -g -std=gnu11 -fPIC -shared -fsanitize=address,undefined -fno-sanitize-recover=all -I"$include" \
    sage_wprm/search/native/*.c -o "$copy/sage_wprm/search/_native.so"
# Python itself is not instrumented, and does not free everything at exit.
# cysignals cannot be imported if a handler of SIGFPE is older than the interpreter.
export LD_PRELOAD="$(gcc -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0:handle_sigfpe=0 PYTHONMALLOC=malloc
export PYTHONPATH="$copy" PYTHONSAFEPATH=1
"$@" -c 'import sys, sage_wprm.search._native as n; assert n.__file__.startswith(sys.argv[1]), n.__file__' "$copy"
# The tests of clusters need Sage, and reach no more of the kernel.
rm "$copy/tests/search/test_cluster.py"
"$@" -m pytest -q -p no:cacheprovider --confcutdir="$copy/tests/search" "$copy/tests/search"
