"""Tables and formulas on a page and in a notebook."""

import json
import math
import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import verifier

STORED = sorted((Path(__file__).parents[1] / "stored" / "tables-1").iterdir())


def picture(result, tmp_path):
    verifier.report(result, output=tmp_path / "chart.svg")
    return ElementTree.parse(tmp_path / "chart.svg").getroot()


def paths(root, style):
    """The corners of each line of this style, in the units of the upright axis."""
    labels = {float(x.text): float(x.get("y")) - 4 for x in root.iter() if x.get("class") == "end tiny soft"}
    (low, bottom), *_, (high, top) = sorted(labels.items())
    return [
        [
            low + (high - low) * (bottom - float(y)) / (bottom - top)
            for y in re.findall(r" ([\d.]+)", x.get("d"))
        ]
        for x in root.iter()
        if x.get("class") == style and x.get("d")
    ]


def test_a_formula_is_drawn_against_the_guarantee(tmp_path):
    result = verifier.run("uniform:3,1", "stv.classical", measure="probability", for_="p in [0, 1]")
    [curve], [promised] = (paths(picture(result, tmp_path), style) for style in ("curve", "promise"))
    places = [step / (len(curve) - 1) for step in range(len(curve))]
    assert curve == pytest.approx([1 / 3 + p / 2 - p**2 + p**3 / 6 for p in places], abs=1e-3)
    assert promised == pytest.approx([1 / math.e] * 2, abs=1e-3)
    assert 'class="promise"' in result._repr_html_()


def test_a_grid_has_a_series_for_each_other_value(tmp_path):
    table = verifier.run(
        "uniform:{n},1", "stv.classical", measure="probability", for_=["n in 2..4", "sample in 0..1"]
    )
    first, second = paths(picture(table, tmp_path), "curve")
    assert first + second == pytest.approx([1 / 2, 1 / 3, 1 / 4, 1 / 2, 1 / 2, 11 / 24], abs=1e-3)


def test_a_guarantee_is_not_drawn_in_another_measure(tmp_path):
    table = verifier.run("uniform:{n},1", "stv.classical", measure="utility", for_="n in 2..3")
    assert paths(picture(table, tmp_path), "promise") == []


def test_no_series_mixes_verbs_or_orders(tmp_path):
    questions = [verifier.run, verifier.worst_order, lambda *given: verifier.run(*given, order="random")]
    verifier.report(
        [ask(f"complete:{n}", "ccz.greedy") for n in (3, 4) for ask in questions], tmp_path / "page.html"
    )
    trends = (tmp_path / "page.html").read_text().split('id="trends"')[1].split("</section>")[0]
    assert re.findall(r"Results ([\d, ]+)\.", trends) == ["1, 4", "2, 5", "3, 6"]


def test_values_are_escaped(tmp_path):
    form = verifier.solve("complete:{n}", for_="n in 3..4").to_json()
    for row in form["rows"]:
        row["at"] = {"<img src=x>": f"<img src={row['at']['n']}>"}
    verifier.report(form, tmp_path / "page.html")
    assert "<img" not in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_damaged_file_is_shown_or_refused(path, tmp_path):
    def slots(node):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield node, key
            if isinstance(node[key], dict | list) and key != "instance":
                yield from slots(node[key])

    generator, refused = random.Random(path.name), 0
    for _ in range(100):
        form = json.loads(path.read_text())
        node, key = generator.choice(list(slots(form)))
        node[key] = generator.choice([None, [], {}, "0", "-7", "inf", "9" * 400, 3, ["0"], {"n": "3"}, True])
        try:
            verifier.report(form, tmp_path / "page.html")
        except verifier.InputError:
            refused += 1
    assert 0 < refused < 100


def test_irrational_values_lie_in_order_on_the_axis(tmp_path):
    table = verifier.run("uniform:3,1", "stv.classical", measure="probability", for_="p in 1/2, 0, 1/e")
    [curve] = paths(picture(table, tmp_path), "curve")
    assert curve == pytest.approx([1 / 3 + p / 2 - p**2 + p**3 / 6 for p in (0, 1 / math.e, 0.5)], abs=1e-3)
