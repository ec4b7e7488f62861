"""Certificates of offline optima."""

from lps.certificates.solve.claims import CLAIM_FIELDS, Proved, check_claim
from lps.certificates.verdicts import integer, mapping, record
from lps.fields import Json
from verifier.checker.discovery import rules_of
from verifier.checker.interface import OfflineRules


def check(certificate: Json) -> str:
    """The statement that the certificate proves."""
    instance = read_instance(certificate.get("instance"))
    record(certificate, "certificate", ["format", "kind", "instance", *CLAIM_FIELDS], instance.other_claims)
    claim = {name: certificate[name] for name in CLAIM_FIELDS}
    facts = instance.facts(certificate, check_claim(claim, "", instance.value, instance.upper_bound))
    listed = "; ".join(proved.about(name) for name, proved in facts.items())
    return f"For this {certificate['instance']['problem']} instance ({instance}): {listed}."


def read_instance(form: object) -> OfflineRules:
    """The field `instance` of a certificate, as the checker of its problem sees it."""
    problem = mapping(form, "instance").get("problem")
    rules: type[OfflineRules] = rules_of(problem, "instance.problem", "offline")
    given = record(form, "instance", ["problem", *rules.required], ["format", *rules.optional])
    integer(given.get("format", 1), "instance.format", 1, 1)
    return rules(given, "instance")


def proved_optimum(form: object, claim: object) -> Proved:
    """Where a claim {"opt", "solution", "bound"} proves the instance's optimum to lie."""
    instance = read_instance(form)
    return check_claim(claim, "optimum.", instance.value, instance.upper_bound)
