"""The compounds of a flare's gas, under Equation Y-1b."""

from functools import partial

from ....checks import Fault, Outcomes, check
from ....model import Names, Node, Subpart, figure
from ....model.faults import Severity
from ....model.shares import Shares
from .examples import by_compounds

_COMPOUND = "CompoundIdentifierDetails"


def check_compounds(letter: str, reference: str, severity: Severity | None = None) -> None:
    """Register the three checks for a subpart. `severity` is that of a wrong count."""
    register = partial(check, reference=reference, passing=by_compounds(letter, 45, 40))

    @register(
        f"{letter}.flare-compound-count",
        rule="required.compound-count",
        failing=by_compounds(letter, 45, 40, count=3),
        severity=severity,
    )
    def compound_count(subpart: Subpart) -> Outcomes:
        """A flare under Equation Y-1b lists as many carbon compounds as it says it has."""
        for details in subpart.named("Y1bEquationDetails"):
            node, listed = details.child("TotalNumberofCarbonCompounds"), details.all(_COMPOUND)
            if node and node.number is not None and node.number != len(listed):
                others = (child for child in details.children if child.name != _COMPOUND)
                yield Fault(
                    node,
                    f"the flare counts {figure(node.number)} compounds, but lists {len(listed)}",
                    help=f"give one {_COMPOUND} for each compound other than CO2",
                    reported=node.number,
                    expected=str(len(listed)),
                    causes=[child for child in others if Names([_COMPOUND]).near(child.name)],
                )

    @register(
        f"{letter}.flare-concentration-sum",
        rule="value.share-sum",
        failing=by_compounds(letter, 45, 60),
    )
    def concentration_sum(subpart: Subpart) -> Outcomes:
        """The concentrations in a flare's gas add up to at most 100%."""
        for details in subpart.named("Y1bEquationDetails"):
            yield from _concentrations(details).excess(100)

    @register(
        f"{letter}.flare-concentration-scale",
        rule="plausibility.fraction",
        failing=by_compounds(letter, "0.45", "0.40"),
    )
    def concentration_scale(subpart: Subpart) -> Outcomes:
        """The concentrations in a flare's gas are percentages, so they add up to more than 1."""
        for details in subpart.named("Y1bEquationDetails"):
            if details.child(_COMPOUND):  # CO2 alone may well be under 1%
                yield from _concentrations(details).like_fractions()


def _concentrations(details: Node) -> Shares:
    holders = details.all("AnnualAverageCarbonDioxideConcentration")
    holders += details.find_all(_COMPOUND, "AnnualAverageConcentration")
    return Shares(holders, "the flare gas's concentrations")
