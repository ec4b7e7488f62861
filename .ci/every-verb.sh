#!/bin/sh
# Run each verb once through an installed command, so that a file missing from the wheel shows.
set -e
verifier() { "$command" "$@"; }
command=$1
verifier solve petersen --as dominating --certificate solve.json --export model.lp --json >solved.json
verifier recheck solve.json
verifier run uniform:4,1 --algorithm stv.classical --json >ran.json
verifier run uniform:3,1 --algorithm stv.classical --measure probability --for "p in [0, 1]"
verifier worst-order complete:4 --algorithm ccz.greedy
verifier attack pbv.min-frequency --algorithm any
verifier search covers:2,5 --algorithm pbv.greedy --jobs 2
verifier bound uniform:3,1 --algorithm chjkt.general
verifier game secretary uniform:3,1
verifier game disposal covers:2,3 --with rank=1 --certificate game.json
verifier recheck game.json
verifier prove "log(1+x) <= x" --for "x in [0, oo)"
verifier prove "Sum(i, (i, 1, n)) <= n**2" --for "n in 0..oo"
verifier prove "x*y + y*z + z*x >= -1/2" --for "x, y, z in R" --given "x**2 + y**2 + z**2 == 1"
verifier check pbv.eq-1
verifier list algorithms >/dev/null
verifier report solved.json ran.json --output page.html
