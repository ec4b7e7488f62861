#!/usr/bin/env bash
# floors.sh FOLDER WHEEL: run every verb with each dependency at the lowest version that we declare.
set -euo pipefail
ci=$(cd "$(dirname "$0")" && pwd)
"$ci/../.venv/bin/python" -m venv "$1"
"$1/bin/python" "$ci/floors.py" >"$1/floors.txt"
"$1/bin/python" -m pip install --quiet --no-compile --requirement "$1/floors.txt" "$2"
cd "$1"
sh "$ci/every-verb.sh" "$1/bin/verifier"
echo "every verb runs on the lowest declared versions"
