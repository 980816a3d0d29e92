"""Fractions and percentages taken for one another, and owners who are missing."""

from decimal import Decimal

from ghglint import Findings, Report, Rule, Severity
from ghglint.checks import Fault
from ghglint.checks.xml import tag
from ghglint.model import Node, figure, number_in

from ..value.shares import owned, owners

# The units of measure that give a scale, each with the number that stands for the whole.
_WHOLES = {
    **dict.fromkeys(("fraction (number between 0 and 1)", "Number (between 0 and 1)"), 1),
    **dict.fromkeys(("decimal fraction", "volumetric fraction", "mass fraction"), 1),
    **dict.fromkeys(("weight fraction", "weight fraction, decimal"), 1),
    **dict.fromkeys(("percent mass basis", "percent volume basis"), 100),
    "Number (between 0 and 100)": 100,
}
# In Subparts C, Q, X and AA every other share has a requirement on its range.
_WITHOUT_RANGE = (
    *("SampleAnalysisResults", "AnnualPercentHeatInputCombusted"),
    *("AverageCarbonOfFuels", "AverageCarbonOfNonFuels", "AverageCarbonOfByproducts"),
)


def _steel(carbon: str) -> str:
    content = tag(
        "AverageCarbonOfFuels", tag("MeasureValue", carbon), fractionUOM="decimal fraction"
    )
    return tag("SubPartQ", content)


class FractionOrPercent(Rule):
    """A fraction is not typed as a percentage, nor a percentage as a fraction.

    In any subpart, a value whose unit of measure calls it a fraction is at most 1, and one called
    a percentage at most 100. Owners' shares and a flare gas's concentrations do not add up to 1 or
    less. Where the instructions themselves call for a fraction, value.range makes more an error.
    """

    name = "plausibility.fraction"
    severity = Severity.WARNING
    reference = "XML Reporting Instructions, Table 1 (Reporting Numbers)"
    failing = _steel("72")
    passing = _steel("0.72")
    yields_to = ("value",)

    def check(self, report: Report) -> Findings:
        for subpart in report.subparts:
            named = (holder for name in _WITHOUT_RANGE for holder in subpart.named(name))
            for holder in named if subpart.traits.whole else subpart.node.walk():
                if not holder.attributes:
                    continue
                declared = holder.attribute("fractionUOM") or holder.attribute("percentUOM")
                if declared in _WHOLES:
                    yield from _outside(holder, _WHOLES[declared])
        yield from owners(report).like_fractions()


def _outside(holder: Node, whole: int) -> Findings:
    node = number_in(holder)
    value = node.number
    if value is not None and not 0 <= value <= whole:
        kind = "fraction" if whole == 1 else "percentage"
        meant = [f"{value.scaleb(-2):f}"] if 1 < value <= 100 else []
        yield Fault(
            node,
            f"{holder.name} is {figure(value)}, but its unit of measure makes it a {kind}",
            f"if it means {value:f}%, write {meant[0]}" if meant else f"report 0 to {whole}",
            reported=value,
            suggest=meant,
        )


class OwnershipGap(Rule):
    """The parent companies together own all of the facility.

    A foreign owner is listed too, by its highest company in the United States. But only
    companies are listed, so less can be right.
    """

    name = "plausibility.ownership"
    severity = Severity.INFO
    reference = "ghglint's own judgement; see 40 CFR 98.3(c)(11)(iii), (v) and (vi)"
    failing = owned("60")
    passing = owned("60", "40")

    def check(self, report: Report) -> Findings:
        owned = owners(report)
        shares, total = list(owned.values), owned.total
        if not shares or total >= 100 - owned.rounding(Decimal(10)):
            return
        if len(shares) == len(report.details.find_all("ParentCompanyDetails", "ParentCompany")):
            yield self.finding(
                shares[-1],
                f"the parent companies' shares come to only {figure(total)}%",
                help="add any missing owner; for a foreign one, its highest US company",
                reported=total,
                causes=shares,
            )
