"""What the figures say is what the results say."""

import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import verifier
from lps.functions.reader import TYPES
from tests.pages.samples import FUNCTIONS, MATROIDS, NASTY, Latest, disposal, form, records
from verifier.pages.entries import read_entries
from verifier.pages.figures import figures
from verifier.pages.page import page
from verifier.pages.promises import promise_of
from verifier.pages.sections import section
from verifier.pages.values import shown


def entry_of(result):
    [entry] = read_entries([result])
    return entry


def holders(figure):
    """The group that each element is drawn in at the end."""
    marks = ElementTree.fromstring(figure.svg).iterfind(".//g[title]")
    titles = [
        g.findtext("title") for g in marks if {"mark", "off"} & set(g.get("class", "").split()) == {"mark"}
    ]
    return {int(number): group for number, group in (re.findall(r"(\d+): (.*)", t)[0] for t in titles)}


def test_every_type_has_a_sample():
    assert {*MATROIDS, *FUNCTIONS} == set(TYPES)


@pytest.mark.parametrize("kind", TYPES)
def test_each_type_is_marked_as_played_and_as_solved(kind):
    if kind in MATROIDS:
        result = verifier.run(
            {"problem": "secretary", "matroid": MATROIDS[kind]}, "stv.greedy", order="given"
        )
    else:
        result = verifier.run(disposal(FUNCTIONS[kind]), Latest)
    (played, best), _ = figures(entry_of(result))
    assert holders(played) == dict.fromkeys(result.trace[-1].kept, "kept")
    assert holders(best) == dict.fromkeys(result.solution, "chosen")


def test_colours_follow_the_order_played_and_say_which_are_bases():
    result = verifier.run("complete:4", "ccz.greedy", order=[5, 4, 2, 0, 1, 3])
    (played, best), _ = figures(entry_of(result))
    # The star at vertex 3 is a tree, and the triangle that is left is not.
    assert holders(played) == {e: f"colour {int(e in (0, 1, 3))}" for e in range(6)}
    assert re.findall(r">((?:not )?a base)<", played.svg) == ["a base", "not a base"]
    assert holders(best) == {e: f"base {i}" for i, base in enumerate(result.solution) for e in base}


def test_agents_hold_what_the_trace_leaves_them():
    result = records()["assignment"]
    last = {step.agent: step.kept for step in result.trace if step.agent is not None}
    (played, _), _ = figures(entry_of(result))
    assert holders(played) == {e: f"agent {agent}" for agent, kept in last.items() for e in kept}


def test_a_large_instance_is_tallied():
    entry = entry_of(verifier.run("complete:30", "ccz.greedy"))
    (played, _), key = figures(entry)
    assert "435 elements" in key and "too large" in key
    assert ">29, a base<" in played.svg and ">406, not a base<" in played.svg
    assert len(page([entry], "Large")) < 150_000


def test_a_thick_bundle_of_parallel_edges_becomes_a_grid():
    _, key = figures(entry_of(verifier.solve({"type": "graphic", "edges": [[0, 1]] * 30})))
    assert key.startswith("Rows are edges")


def test_a_callable_too_large_to_list_is_shown(tmp_path):
    instance = {"problem": "disposal", "function": len, "matroid": "uniform:17,1"}
    assert verifier.report(verifier.run(instance, Latest), tmp_path / "page.html").results == 1


def test_values_keep_their_kind_and_round_outwards():
    third = Fraction(1, 3)
    assert shown(third).text == "1/3"
    assert shown(Fraction(2, 3) - Fraction(1, 10**40)).text == "0.666666…"
    assert shown(verifier.Enclosure(third, 2 * third)).text == "[0.333333, 0.666667]"
    for name, kind in [("secretary", "exact"), ("enclosed", "enclosed"), ("sampled", "sampled")]:
        view = section(1, entry_of(records()[name]))
        assert view.numbers["ratio"].kind == kind
        assert set(re.findall('class="(exact|enclosed|sampled)"', view.charts[0].svg)) == {kind}


def test_the_guarantee_is_drawn_a_quarter_along_the_optimal_elements():
    """Soto, Turkieltaub and Verdugo promise each optimal edge a chance of 1/4."""
    chart = ElementTree.fromstring(section(1, entry_of(records()["secretary"])).charts[0].svg)
    rules = [line.get("x1") for line in chart.iterfind("line[@class='rule']")]
    assert [line.get("x1") for line in chart.iterfind("line[@class='promise']")] == [rules[1]] * 3
    left, right = float(rules[0]), float(rules[-1])
    drawn = [(float(dot.get("cx")) - left) / (right - left) for dot in chart.iterfind("circle")]
    assert drawn == pytest.approx(list(map(float, records()["secretary"].selected)), abs=1e-3)


@pytest.mark.parametrize("changes", [{"parameters": {"sample": "0"}}, {"order": [0, 1, 2, 3, 4, 5]}])
def test_no_guarantee_is_drawn_outside_its_terms(changes):
    assert promise_of(entry_of(form("secretary", **changes)).result).ratio is None


def test_code_that_a_result_names_is_never_run(tmp_path):
    code, witness = tmp_path / "rule.py", tmp_path / "ran"
    code.write_text(f"open({str(witness)!r}, 'w').close()\nclass Rule: problem = 'packing'")
    verifier.report(form("run", algorithm=f"{code}:Rule"), tmp_path / "page.html")
    assert not witness.exists()


def test_only_comparable_ratios_share_a_chart():
    def points(*results):
        return page(list(read_entries(results)), "Trend").count('class="point"')

    assert points(form("run"), form("worst-order"), form("search")) == 0
    assert points(form("run"), form("worst-order"), form("run")) == 2
    assert points(form("run"), form("run", parameters={"colours": "2"})) == 0
    assert points(form("secretary"), form("sampled", measure="ordinal")) == 0


def test_stopped_results_say_so():
    unanswered = {"format": 1, "verb": "run", "complete": False, "stopped": "out of time"}
    open_ = form("solve", opt={"lower": "2", "upper": "3"}, proof="none", stopped="out of memory")
    html = page(list(read_entries([unanswered, open_])), "Stopped")
    assert re.findall("Not finished:</b> ([a-z ]+)", html) == ["out of time", "out of memory"]
    assert "Best found" in html and ">Optimum<" not in html


@pytest.mark.parametrize("name", ["run", "sampled", "bound", "labelled sets", "labelled graph"])
def test_a_picture_is_well_formed_svg(tmp_path, name):
    verifier.report(records()[name], tmp_path / "picture.svg", title=NASTY)
    root = ElementTree.parse(tmp_path / "picture.svg").getroot()
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert root[0].text.startswith("</svg></script><img")
