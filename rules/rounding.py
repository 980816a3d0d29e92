"""Decimal places of emissions."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from ghglint import Finding, Findings, Fix, Report, Rule, Severity, Step
from ghglint.checks.xml import gas_total, tag
from ghglint.model import BIOGENIC_CO2, CH4, CO2, CO2E, N2O, Gas, Mass, Node, Subpart

# One real monitoring location in five has unrounded quarters, whatever its subpart.
_QUARTER = "CumulativeCO2MassEmissions"
_MOST_LISTED = 5

_FACILITY_TOTALS = {
    "TotalNonBiogenicCO2eFacilitySubpartsCtoJJ": CO2E,
    "TotalBiogenicCO2FacilitySubpartsCtoJJ": BIOGENIC_CO2,
    "TotalCO2eSupplierSubpartsKKtoPP": CO2E,
}
# Emissions that the instructions at hand describe, wherever these elements appear.
_CERTAIN = {
    **_FACILITY_TOTALS,
    "AnnualCO2EmissionsMeasuredByCEMS": CO2,
    "CO2EmissionsAllBiomassFuelsCombined": BIOGENIC_CO2,
    "CO2EmissionsNonBiogenic": CO2,
    "TotalCH4CombustionEmissions": CH4,
    "TotalN2OCombustionEmissions": N2O,
}

_EMISSION = ("emission", "emitted", "masstotal", "equivalent")
_NOT_AN_EMITTED_MASS = ("unrounded", "factor", "shortton", "lbs", "fraction", "percent")
_GAS_WORDS = (
    (("co2equivalent", "carbondioxideequivalent"), CO2E),
    (("ch4", "methane"), CH4),
    (("n2o", "nitrous"), N2O),
    (("co2", "carbondioxide"), CO2),
    (("sf6",), Gas("Sulfur hexafluoride", "SF6")),
    (("hfc23",), Gas("HFC-23", "HFC-23")),
    (("fghg", "fluorinated", "perfluoro"), Gas("Fluorinated GHG", "fluorinated GHG")),
)


@lru_cache(maxsize=4096)
def _gas_emitted(element: str) -> Gas | None:
    """The gas whose emitted mass an element holds, if its name tells."""
    name = element.lower().replace("fluoromethane", "fluoro")

    def has(words: Sequence[str]) -> bool:
        return any(map(name.__contains__, words))

    if element in _CERTAIN or not has(_EMISSION):
        return _CERTAIN.get(element)
    if has(_NOT_AN_EMITTED_MASS) or name.endswith(("rate", "calculationmethod")):
        return None
    return next((gas for words, gas in _GAS_WORDS if has(words)), None)


class DecimalPlaces(Rule):
    """Emissions have at most 1 decimal for CO2 and CO2e, 2 for CH4, 3 for N2O and 4 for others.

    Rounding is half up, and trailing zeros and fewer decimals are no fault. It is an error in the
    facility's totals and in Subparts Q, X and AA, whose instructions ask for it at every level.
    Elsewhere EPA has accepted unrounded totals, so it is a warning.

    Outside those three and Subpart C, the gas is told from the element's name, and a subpart's
    unrounded parts are one finding. That is only an info, with no fix, where real reports leave
    them so: in Subparts I, R, V, W and GG, Subpart D's CO2e, and CEMS quarters. A fix that would
    round a mass to zero is unsafe.
    """

    name = "rounding.decimal-places"
    reference = "XML Reporting Instructions, Table 1 (Reporting Numbers)"
    failing = tag("SubPartX", gas_total("Methane", "1250.375"))
    passing = tag("SubPartX", gas_total("Methane", "1250.38"))

    def check(self, report: Report) -> Findings:
        parts: dict[Subpart, list[Mass]] = {subpart: [] for subpart in report.subparts}
        for mass in _unrounded(report):
            owner = report.subpart_of(mass.holder)
            if mass.holder.name in _FACILITY_TOTALS:
                yield self._too_precise(mass, Severity.ERROR)
            elif owner:
                parts[owner].append(mass)
            elif _is_surely_a_mass(mass):
                yield self._too_precise(mass, Severity.WARNING)
        for subpart, unrounded in parts.items():
            yield from self._judge(subpart, unrounded)

    def _judge(self, subpart: Subpart, parts: list[Mass]) -> Iterator[Finding]:
        traits = subpart.traits
        singly = [total for total in subpart.totals if total.value != total.tons]
        if traits.whole:
            singly += [part for part in parts if not _is_normal(subpart, part)]
            together = [part for part in parts if _is_normal(subpart, part)]
        else:
            together = list(filter(_is_surely_a_mass, parts))
        for mass in singly:
            yield self._too_precise(mass, Severity.ERROR if traits.instructed else Severity.WARNING)
        if together:
            together.sort(key=lambda part: (_is_normal(subpart, part), part.node.index))
            yield self._counted(subpart, together, normal=_is_normal(subpart, together[0]))

    def _too_precise(self, mass: Mass, severity: Severity) -> Finding:
        return self.finding(
            mass.node,
            _excess(mass),
            help=f"round it to {mass.tons:f}" + _caveat(severity),
            severity=severity,
            reported=mass.value,
            expected=mass.tons,
            fix=_rounding([mass]),
            suggest=[f"{mass.tons:f}"],
        )

    def _counted(self, subpart: Subpart, parts: Sequence[Mass], *, normal: bool) -> Finding:
        first, several = parts[0], len(parts) > 1
        count = f"Subpart {subpart.letter} has {len(parts):,} unrounded values; here, "
        if normal:
            help = "nothing need change: reports that EPA has accepted leave these unrounded too"
        else:
            help = "round them" if several else f"round it to {first.tons:f}"
            help += _caveat(Severity.WARNING)
        steps = [Step(f"{p.holder.name}: {p.value:f}", node=p.node) for p in parts[:_MOST_LISTED]]
        if len(parts) > _MOST_LISTED:
            steps.append(Step(f"and {len(parts) - _MOST_LISTED:,} more"))
        return self.finding(
            first.node,
            (count if several else "") + _excess(first),
            help=help,
            severity=Severity.INFO if normal else Severity.WARNING,
            reported=first.value,
            expected=first.tons,
            steps=steps if several else (),
            fix=None if normal else _rounding(parts),
            suggest=() if normal else [f"{first.tons:f}"],
        )


def _unrounded(report: Report) -> Iterator[Mass]:
    """The emissions with too many decimals, but for the subparts' gas totals."""
    for name, holders in report.document.by_name.items():
        if gas := _gas_emitted(name):
            for holder in holders:
                if not _is_plainly_rounded(holder, gas):
                    mass = Mass(holder, gas)
                    if mass.value != mass.tons:
                        yield mass


def _is_plainly_rounded(holder: Node, gas: Gas) -> bool:
    """Counting the digits of a plain number costs far less than reading and rounding it."""
    if len(holder.children) > 1 or (holder.children and holder.text):
        return False
    whole, _, decimals = (holder.children or [holder])[0].text.partition(".")
    return len(decimals) <= gas.places and (whole + decimals).isdecimal()


def _is_normal(subpart: Subpart, part: Mass) -> bool:
    """Whether such parts are unrounded by design, or in many published reports."""
    unrounded = subpart.traits.unrounded
    return unrounded is True or part.holder.name in (_QUARTER, *(unrounded or ()))


def _is_surely_a_mass(mass: Mass) -> bool:
    holder = mass.holder
    return holder.name in _CERTAIN or holder.name == _QUARTER or bool(holder.attribute("massUOM"))


def _excess(mass: Mass) -> str:
    places = len(f"{mass.value:f}".partition(".")[2].rstrip("0"))
    return (
        f"{mass.value:f} t has {places} decimals, "
        f"but {mass.gas.label} is reported to {mass.gas.places}"
    )


def _caveat(severity: Severity) -> str:
    return "" if severity == Severity.ERROR else " (EPA has also accepted unrounded values)"


def _rounding(masses: Sequence[Mass]) -> Fix:
    """To round a small mass to zero is to say that nothing was emitted, which is not safe."""
    fixes = [Fix.text(mass.node, f"{mass.tons:f}", safe=mass.tons != 0) for mass in masses]
    return Fix([edit for fix in fixes for edit in fix.edits], all(fix.safe for fix in fixes))
