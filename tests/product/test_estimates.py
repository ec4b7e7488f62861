"""Long work says how large it is before it starts."""

import pytest


@pytest.mark.parametrize(
    ("command", "size"),
    [
        ("run cycle:17 --algorithm ccz.greedy --order random", "131,072 arrived sets"),
        ("bound uniform:8,2 --algorithm chjkt.general", "256 unknowns"),
        ("game packing covers:4,9", "1,307,504 systems"),  # 24 choose 9
    ],
)
def test_the_size_goes_to_standard_error(cli, command, size):
    outcome = cli(*command.split(), "--seconds", 1, "--json")
    assert size in outcome.err and outcome.json["verb"] == command.split()[0]
