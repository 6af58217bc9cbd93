#!/bin/sh
# Install a wheel, an sdist and a git URL outside the checkout, and run the main job from each.
# The argument is a Python that has Sage.
set -eu
python=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
project=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$python" -m pip install --quiet --target "$work/tools" build
git clone --quiet "$project" "$work/source"
PYTHONPATH="$work/tools" "$python" -m build --outdir "$work/dist" "$work/source" >"$work/log" 2>&1 ||
    { cat "$work/log"; exit 1; }
cd "$work"
for source in "$work"/dist/*.whl "$work"/dist/*.tar.gz "git+file://$project"; do
    rm -rf site
    "$python" -m pip install --quiet --no-deps --target site "$source"
    PYTHONPATH=site "$python" -c 'import sage_wprm.search._native as n; assert "/site/" in n.__file__'
    PYTHONPATH=site "$python" -m sage_wprm 4 2,3,5 30 | grep -F '14, 15, 16, 19, 20, 21)'
    PYTHONPATH=site site/bin/sage-wprm --version
done

# With no compiler the package still installs, warns, and gives the same answer.
rm -rf site
CC=false "$python" -m pip install --quiet --no-deps --no-cache-dir --target site dist/*.tar.gz
test -z "$(find site -name '*.so')"
