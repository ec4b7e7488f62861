"""The analytic facts, and the figures of the summary table."""

from collections.abc import Iterator

from verifier import Erratum, ProofStep, claim, prove

SECONDS = 600  # the search is finite; this only has to outlast it on a busy machine


def _technical(rho: int, ranks: str, ends: tuple[str, str], relation: str) -> Iterator[object]:
    """The three inequalities of Lemmas 3.5 and 9.6. g is γ, d is δ, and m is the floor of λN.

    They are proved for α between `ends`, which shortens the search, and then that α lies nowhere else.
    """
    (low, high), ranks = ends, f"k in {ranks}"
    ranges = [ranks, f"a in [{low},{high}]"]
    n = "k" if rho == 1 else f"({rho}*k)"
    given = [
        f"b == 1+(a-{rho + 1})/({n}+1)",
        f"a == b**({n}+1)",
        f"g == (a-{rho})*(a-{rho + 1})*{n}/(a*({n}+1))",
        f"d == 1+(a*g-{rho})/{n}",
        f"m == floor({n}-1/log(d))",
    ]
    yield prove(f"a*g {relation}", ranges, given[:3], seconds=SECONDS)
    yield prove(f"b*(a*g-{rho})/(d*g) >= a/(a-{rho})", ranges, given[:4], seconds=SECONDS)
    yield prove(f"(a*g-{rho})*(1-m/{n})*d**m >= a/(a-{rho})", ranges, given, seconds=SECONDS)
    power = f"(1+(a-{rho + 1})/({n}+1))**({n}+1)"
    yield prove(f"{power} < a", [ranks, f"a in [{rho + 1},{low}]"], seconds=SECONDS)
    yield prove(f"{power} > a", [ranks, f"a in [{high},oo)"], seconds=SECONDS)


@claim(id="chjkt.lemma-3.5", scope="every k ≥ 4")
def technical_inequalities_of_section_3() -> Iterator[object]:
    """With α = α_k, β = 1 + (α-2)/(k+1), γ = (α-2)(α-1)k / (α(k+1)), δ = 1 + (αγ-1)/k, λ = 1 - 1/(k ln δ)
    and θ(x) = (1-x) δ^(kx): (a) αγ > 2; (b) β(αγ-1)/(δγ) ≥ α/(α-1); (c) (αγ-1) θ(⌊λk⌋/k) ≥ α/(α-1)."""
    pieces = {"100..oo": ("3.146", "3.156"), "20..99": ("3.155", "3.2"), "4..19": ("3.19", "3.38")}
    for ranks, ends in pieces.items():
        yield from _technical(1, ranks, ends, "> 2")


DIGIT = Erratum(
    "typo",
    "The proof of part (c) has 4.812, its bound on αγ, in the upper bounds on δ and λ, which need αγ - 3. "
    "At k = 1000 the line for λ then says 0.792 < 0.449.",
    "The lemma is true, and proved for every k.",
    repair="Read 1.812 in both places.",
)


@claim(
    id="chjkt.lemma-9.6",
    scope="every k ≥ 1",
    steps=[
        ProofStep(
            "1 - 1/(3*k*log(1+4.812/(3*k))) < 1 - 1/1.812",
            "k in 1000..oo",
            role="the upper bound on λ in part (c), as printed",
            erratum=DIGIT,
        )
    ],
)
def technical_inequalities_of_section_9() -> Iterator[object]:
    """With N = 3k, α = α_k for ρ = 3, β = 1 + (α-4)/(N+1), γ = (α-3)(α-4)N / (α(N+1)), δ = 1 + (αγ-3)/N,
    λ = 1 - 1/(N ln δ) and θ(x) = (1-x) δ^(Nx): (a) αγ ≥ 3; (b) β(αγ-3)/(δγ) ≥ α/(α-3);
    (c) (αγ-3) θ(⌊λN⌋/N) ≥ α/(α-3)."""
    yield from _technical(3, "1..oo", ("5.749", "6.35"), ">= 3")


@claim(id="chjkt.fact-4.1")
def technical_inequalities_in_the_limit() -> Iterator[object]:
    """With α = α_∞ and γ = (α-2)(α-1)/α: (a) αγ > 2; (b) (αγ-1)/γ ≥ α/(α-1); (c) e^(αγ-2) ≥ α/(α-1)."""
    for statement in ("a*g > 2", "(a*g-1)/g >= a/(a-1)", "exp(a*g-2) >= a/(a-1)"):
        yield prove(statement, "a in [2,oo)", ["a == exp(a-2)", "g == (a-2)*(a-1)/a"], seconds=SECONDS)


@claim(
    id="chjkt.lemma-9.5",
    scope="x = α_k - ρ - 1 is the positive root of (1 + x/n)^n - x = ρ + 1, where n = ρk + 1. The formula "
    "says that for a larger m, no y ≥ x is a root",
)
def alpha_falls_with_k() -> object:
    """For any ρ ≥ 1, α_k decreases as k grows."""
    ranges = ["n in (1,oo)", "m in (n,oo)", "x in (0,oo)", "y in [x,oo)"]
    return prove("(1+x/n)**n - x < (1+x/m)**m - x <= (1+y/m)**m - y", ranges, seconds=SECONDS)


@claim(
    id="chjkt.table-2",
    scope="the figures alone; the theorems behind them are claims of their own, and 0.5 is from other work",
)
def the_summary_table() -> Iterator[object]:
    """To three places, the table's constants are 1/α_4 = 0.296, 1/α_∞ = 0.318 and (3 - √5)/2 = 0.382."""
    yield prove("abs(1/a - 0.296) < 0.0005", "a in [3,4]", "a == (1+(a-2)/5)**5", seconds=SECONDS)
    yield prove("abs(1/a - 0.318) < 0.0005", "a in [2,oo)", "a == exp(a-2)", seconds=SECONDS)
    yield prove("abs((3-sqrt(5))/2 - 0.382) < 0.0005", seconds=SECONDS)
