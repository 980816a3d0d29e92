"""The CH4 of vented and leaked gas. A row gives the gas's volume, but not its composition."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import reduce
from operator import mul

from ...checks import (
    THOUSANDFOLD,
    Expectation,
    NotChecked,
    Outcomes,
    Quantity,
    Tolerance,
    check,
    constant,
    emitted,
    expect,
    missing,
    xml,
)
from ...model import CH4, CO2, Mass, Node, Subpart
from ...text import figure
from ..blocks.row_table import RowTable
from . import sources
from .factors import (
    CH4_DENSITY,
    CO2_DENSITY,
    PUMP_RATE,
    component_rate,
    device_rate,
    leaker_rate,
    pipe_rate,
)
from .forms import COARSE_DEVICE_CH4, NEW_FORMS, REVISION, Form, forms, row_example, row_subject
from .sources import COMPONENTS, DEVICES, MEASURED_UNLOADING, PUMPS, WORKOVERS

#: A column's name, a constant, or a function that looks the factor up for a row.
Factor = str | Quantity | Callable[[Form, Node], Quantity]

# The least share of the gas that CH4 and CO2 make up together.
_ANY_GAS = constant("0.15", "least share", "", "of CH4 and CO2, in 99% of published rows")
_PIPELINE_GAS = constant("0.7", "least share", "", "of CH4 and CO2, in pipeline gas")
_AS_CH4 = constant("0.365", "densities", "", "of CH4 to CO2, Equation W-36")
_SHARE = Decimal("0.01")
_CO2_ROUNDING = Tolerance(CO2.step / 2)
_OTHER_YEARS = "Subpart W: the CH4 of vents and leaks is bounded for RY2015 to RY2024 only"
_CH4, _HOURS = "TotalCh4Emissions", "EstimatedNumberOfHours"


def _bounds(
    w: Subpart,
    table: RowTable,
    equation: str,
    *factors: Factor,
    least: Quantity = _ANY_GAS,
) -> Outcomes:
    """Each row's first CO2 and CH4 fit into the product of `factors`, in scf, and fill `least`."""
    known = NEW_FORMS.applies(w.year) and not REVISION.applies(w.year)
    coarse = COARSE_DEVICE_CH4.at(w.year) if table is DEVICES else 0
    tolerance = Tolerance((CH4.step + coarse) / 2, _SHARE)
    for form in forms(w):
        for row in form.rows(table):
            ch4, co2 = table.first_mass(row, CH4), table.first_mass(row, CO2)
            if ch4 is None:
                continue
            if not known:
                if ch4.value == 0:
                    continue
                yield NotChecked(_OTHER_YEARS)
                return
            volume = reduce(mul, [_read(factor, table, form, row) for factor in factors])
            if volume.missing and ch4.value == 0:
                continue
            subject = row_subject(table, row)
            yield (
                ceiling := expect(
                    ch4,
                    at_most=volume * CH4_DENSITY,
                    source=equation,
                    subject=subject,
                    tolerance=tolerance,
                    help="even pure methane gives less: check this figure, and those it comes from",
                )
            )
            if ceiling.missing:
                continue
            if row.text_of("IsGasFlared") != "Yes":
                yield _floor(ch4, co2, volume * least * CH4_DENSITY, subject, equation)
            if not ceiling.fails and table not in sources.FLOWBACK:  # flaring makes more CO2
                yield from _co2_ceiling(co2, volume, subject, equation)


def _floor(ch4: Mass, co2: Mass | None, least: Quantity, who: str, equation: str) -> Expectation:
    """Gas that is rich in CO2 is rightly poor in CH4, so the two are taken together."""
    both = emitted(ch4) + emitted(co2) * _AS_CH4 if co2 and co2.value else emitted(ch4)
    result = expect(
        both,
        at_least=least,
        tolerance=_CO2_ROUNDING,
        step=CH4.step,
        help="check this figure and those it comes from: a count may be too high, "
        "or a decimal point may have slipped",
    )
    if result.fails and ch4.value is not None:
        fault = result.fault()
        message = (
            f"{who} reports {figure(ch4.value)} t CH4, but Equation {equation} gives at least "
            f"{figure(CH4.round(result.nearest.value))} t even for gas that is poor in methane"
        )
        if co2 and co2.value:
            message += ", and its CO2 does not make up for that"
        result.reworded = fault._replace(message=message, reported=ch4.value)
    return result


def _co2_ceiling(
    co2: Mass | None, volume: Quantity, who: str, equation: str
) -> Iterator[Expectation]:
    if co2 and co2.value:
        yield expect(
            co2,
            at_most=volume * CO2_DENSITY,
            source=equation,
            subject=who,
            tolerance=Tolerance(CO2.step, _SHARE),
            help="even pure CO2 gives less: see whether this is in kilograms",
            slips=THOUSANDFOLD,
        )


def _read(factor: Factor, table: RowTable, form: Form, row: Node) -> Quantity:
    if isinstance(factor, str):
        return table.quantity(row, factor)
    return factor if isinstance(factor, Quantity) else factor(form, row)


_EMITS = {_CH4: "18.68", _HOURS: 8760}
DEVICE = row_example(
    DEVICES, PneumaticDeviceType="Low-Bleed Pneumatic Devices", TotalCount=100, **_EMITS
)
_PUMP = row_example(PUMPS, TotalCh4Emissions="18.68", TotalPneumaticPumpCount=10, **{_HOURS: 8760})
_VALVES = row_example(
    COMPONENTS,
    EmissionSourceType="Gas Service - Valves",
    Location="Western U.S.",
    SourceTypeCount=1000,
    AverageTimeOperational=8760,
    Ch4Emissions="18.68",
)
_MAINS = row_example(
    sources.PIPES[0],
    EmissionType="Distribution Mains, Gas Service - Plastic",
    SourceTypeCount="98.3",
    AverageTimeTypeOperational=8760,
    Ch4Emissions="18.68",
)
_SURVEY = row_example(
    sources.FIELD_SURVEYS[1],
    ComponentType="Compressor Components, Gas Service - Valve",
    TotalLeakingComponentTypes=9,
    AverageTimeComponentsSurveyed=8760,
    Ch4Emissions="18.68",
)
_UNLOADING = row_example(MEASURED_UNLOADING, AnnualNGEmissions=1200000, TotalCh4Emissions="18.68")
_FLOWBACK = row_example(
    sources.FLOWBACK[0], AnnualGasEmissions=1200000, AnnualMethaneEmissions="18.68"
)
_WORKOVER = row_example(
    WORKOVERS, TotalWorkoversWithoutFlaring=400, AnnualMethaneEmissionsWithoutFlaring="18.68"
)
_DUMP_VALVE = row_example(
    sources.DUMP_VALVES, MeasuredLeakRate=117, TimeLeakDuration=8760, VentingCh4Emissions="18.68"
)


@check(
    "W.device-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(a), Equation W-1",
    failing=xml.changed(DEVICE, TotalCount=10),
    passing=DEVICE,
    confirmed="the ceiling by over 98% of the rows of onshore production and of gathering, and "
    "the floor by 99.7% of 1,864 rows (RY2015, RY2020)",
)
def device_ch4(w: Subpart) -> Outcomes:
    """Pneumatic devices vent the gas that their count and hours give, 15% to 100% CH4 and CO2."""
    yield from _bounds(w, DEVICES, "W-1", "TotalCount", device_rate, _HOURS)
    counts = {form: _default_counts(form) for form in forms(w)}

    def count(form: Form, row: Node) -> Quantity:
        kind = row.text_of("PneumaticDeviceType")
        return counts[form].get(kind) or missing("TotalVentedCalc4 is not given")

    table = sources.DEFAULT_DEVICES
    yield from _bounds(w, table, "W-1", count, device_rate, "AverageHoursInService")


def _default_counts(form: Form) -> dict[str, Quantity]:
    """From RY2024, how many devices of each type are left to the default factor."""
    table = sources.DEVICE_COUNTS
    return {
        row.text_of("PneumaticDeviceType"): table.quantity(row, "TotalVentedCalc4")
        for row in form.rows(table)
    }


@check(
    "W.pump-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(c), Equation W-2",
    failing=xml.changed(_PUMP, TotalPneumaticPumpCount=1),
    passing=_PUMP,
    confirmed="the ceiling by 99.6% of 3,995 rows, and the floor by 99.3% of the 2,041 that "
    "have pumps (RY2015 to RY2022)",
)
def pump_ch4(w: Subpart) -> Outcomes:
    """Pneumatic pumps vent the gas that their count and hours give, 15% to 100% CH4 and CO2."""
    yield from _bounds(w, PUMPS, "W-2", _venting_pumps, PUMP_RATE, _HOURS)
    count, hours = sources.DEFAULT_PUMP_COUNT, sources.DEFAULT_PUMP_HOURS
    yield from _bounds(w, sources.DEFAULT_PUMPS, "W-2", count, PUMP_RATE, hours)


def _venting_pumps(_: Form, row: Node) -> Quantity:
    vented = PUMPS.quantity(row, "TotalNumberOfNaturalGasPumpsVentedDirectly")
    return vented.otherwise(PUMPS.quantity(row, "TotalPneumaticPumpCount"))


@check(
    "W.component-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(r), Equation W-32A",
    failing=xml.changed(_VALVES, SourceTypeCount=100),
    passing=_VALVES,
    confirmed="the ceiling by 97.0% of 3,249 rows, and the floor by 98.8% of the 1,693 that "
    "have components (RY2015)",
)
def component_ch4(w: Subpart) -> Outcomes:
    """Components and gathering pipelines leak what their count or miles and their hours give."""
    volume = ("SourceTypeCount", component_rate, "AverageTimeOperational")
    return _bounds(w, COMPONENTS, "W-32A", *volume)


@check(
    "W.pipe-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(r), Equation W-32A; Table W-7",
    failing=xml.changed(_MAINS, SourceTypeCount="9.83"),
    passing=_MAINS,
)
def pipe_ch4(w: Subpart) -> Outcomes:
    """Distribution mains and services leak 70% to 100% of what their miles or count give."""
    volume = ("SourceTypeCount", pipe_rate, "AverageTimeTypeOperational")
    for table in sources.PIPES:
        yield from _bounds(w, table, "W-32A", *volume, least=_PIPELINE_GAS)


@check(
    "W.survey-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(q), Equation W-30",
    failing=xml.changed(_SURVEY, TotalLeakingComponentTypes=90),
    passing=_SURVEY,
)
def survey_ch4(w: Subpart) -> Outcomes:
    """The leaks that a survey found emit what their count and hours give, by any survey method.

    ghglint lacks the leaker factors of production and gathering, and accepts 0.35 to 9 scf an hour.
    """
    volume = ("TotalLeakingComponentTypes", leaker_rate, "AverageTimeComponentsSurveyed")
    for table in sources.FIELD_SURVEYS:
        yield from _bounds(w, table, "W-30", *volume)
    for table in sources.PIPELINE_SURVEYS:
        yield from _bounds(w, table, "W-30", *volume, least=_PIPELINE_GAS)


@check(
    "W.unloading-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(f) and (v), Equation W-36",
    failing=xml.changed(_UNLOADING, AnnualNGEmissions=1200),
    passing=_UNLOADING,
    confirmed="the ceiling by 99.3% of 10,439 rows",
)
def unloading_ch4(w: Subpart) -> Outcomes:
    """CH4 and CO2 are 15% to 100% of the gas that liquids unloading vents."""
    yield from _bounds(w, MEASURED_UNLOADING, "W-36", "AnnualNGEmissions")
    yield from _bounds(w, sources.ESTIMATED_UNLOADING, "W-36", "NaturalGasWellVentingEmissions")


@check(
    "W.flowback-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(g) and (v), Equation W-36",
    failing=xml.changed(_FLOWBACK, AnnualGasEmissions=1200),
    passing=_FLOWBACK,
)
def flowback_ch4(w: Subpart) -> Outcomes:
    """CH4 and CO2 are 15% to 100% of the gas from fractured wells, or less if it is flared."""
    for table in sources.FLOWBACK:
        yield from _bounds(w, table, "W-36", "AnnualGasEmissions")


@check(
    "W.workover-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(h), Equation W-13A",
    failing=xml.changed(_WORKOVER, TotalWorkoversWithoutFlaring=40),
    passing=_WORKOVER,
)
def workover_ch4(w: Subpart) -> Outcomes:
    """A workover without fracturing or flaring vents 3,114 scf, 15% to 100% CH4 and CO2."""
    volume = ("TotalWorkoversWithoutFlaring", constant(3114, "factor", "scf"))
    return _bounds(w, WORKOVERS, "W-13A", *volume)


@check(
    "W.dump-valve-ch4",
    rule="equation.bound",
    reference="40 CFR 98.233(k) and (v), Equation W-36",
    failing=xml.changed(_DUMP_VALVE, MeasuredLeakRate="11.7"),
    passing=_DUMP_VALVE,
)
def dump_valve_ch4(w: Subpart) -> Outcomes:
    """A transmission tank vents the gas that its measured leak rate and its hours give."""
    return _bounds(w, sources.DUMP_VALVES, "W-36", "MeasuredLeakRate", "TimeLeakDuration")
