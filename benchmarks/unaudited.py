"""The command line without the audit and the tests of symmetries, to show what those cost."""

import sys

from adversaries.play import forward as flow
from adversaries.search import pools, symmetries
from verifier.cli.main import main

if __name__ == "__main__":
    flow.audit = lambda *_, **__: None
    symmetries.open_symmetries = lambda *_: []
    pools.Pool._audit = lambda *_: None
    sys.exit(main(sys.argv[1:]))
