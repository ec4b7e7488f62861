"""The page as a browser shows it."""

import pytest

import verifier
from tests.pages.browser import CHROMIUM, chromium
from tests.pages.samples import NASTY, form, records

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on PATH")


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as running:
        yield running


@pytest.fixture
def show(browser, tmp_path):
    def opened(results, **screen):
        verifier.report(results, tmp_path / "page.html", title=NASTY)
        browser.open(tmp_path / "page.html", **screen)
        return browser

    return opened


@pytest.mark.parametrize(("width", "scheme"), [(1200, "light"), (340, "dark")])
def test_the_page_fits_loads_nothing_and_shows_labels_as_text(show, width, scheme):
    named = form(
        "attack", algorithm=NASTY, adversary=NASTY, parameters={NASTY: NASTY}, notes=[NASTY], stopped=NASTY
    )
    page = show([*records().values(), named], width=width, scheme=scheme)
    assert len(page.seen("Network.requestWillBeSent")) == 1
    assert page.seen("Log.entryAdded") == page.seen("Runtime.exceptionThrown") == []
    assert page.value("document.querySelectorAll('img, #planted, [onerror]').length") == 0
    assert page.value("document.scripts.length") == 1
    assert page.visible("h1")[0].startswith('</svg></script><img id="planted"')
    assert len(page.visible("section[id^=result]")) == len(records()) + 1
    assert page.value("document.documentElement.scrollWidth") <= width
    red = page.value("getComputedStyle(document.body).backgroundColor").removeprefix("rgb(").split(",")[0]
    assert (int(red) < 128) == (scheme == "dark")


def test_the_ledger_filters(show):
    page = show(records()["check"])
    verdict, paper, text = (f".filters label:nth-of-type({n}) > *" for n in (1, 2, 3))
    assert page.visible(".claim summary b") == ["ours.small", "ours.trees", "theirs.log"]
    assert page.visible(".claim h3") == ["Counterexample"] and len(page.visible(".claim svg")) == 1
    for control, value, left in [
        (verdict, "proved", ["theirs.log"]),
        (paper, "ours", []),
        (verdict, "failed", ["ours.trees"]),
        (verdict, "", ["ours.small", "ours.trees"]),
        (text, "EDGE. graph", ["ours.small"]),
    ]:
        page.enter(control, value)
        assert page.visible(".claim summary b") == left
        assert page.visible(".filters output") == [f"{len(left)} of 3 shown"]


def test_the_slider_replays_the_run(show):
    page = show(records()["disposal"])
    held = "[...document.querySelectorAll('[data-start]:not(.off) title')].map(e => e.textContent)"
    assert page.value(held) == ["element 2: kept"]
    page.enter(".slider input", "2")
    assert page.value(held) == ["element 1: kept"]
    assert page.visible(".slider output") == ["2 of 3 · element 1: takes 1, throws out 0; score 3"]
    assert len(page.visible(".later")) == 1
    page.enter(".slider input", "0")
    assert page.value(held) == []
