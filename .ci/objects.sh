#!/usr/bin/env bash
# objects.sh FOLDER: test the objects of Sage, igraph, pandas and SymPy against the real packages.
# Sage takes over signals when it is imported, so it stays out of the other tests' environment.
set -euo pipefail
cd "$(dirname "$0")/.."
packages='import sysconfig; print(sysconfig.get_path("purelib"))'
.venv/bin/python -m venv "$1"
.venv/bin/python -c "$packages" >"$("$1/bin/python" -c "$packages")/tests.pth"
"$1/bin/python" -m pip install --quiet --no-compile igraph passagemath-graphs passagemath-modules
VERIFIER_ALL_LIBRARIES=1 "$1/bin/python" -m pytest --quiet -p no:cacheprovider tests/files/test_objects.py
