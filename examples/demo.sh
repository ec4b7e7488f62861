#!/bin/sh
# The main job on the complete graph K6: the optimum, then the order that hurts greedy most.
set -e
show() {
    printf '\n$ %s\n' "$*"
    "$@"
}
show verifier solve complete:6
show verifier run complete:4 --algorithm ccz.greedy --order random
show verifier worst-order complete:6 --algorithm ccz.greedy
