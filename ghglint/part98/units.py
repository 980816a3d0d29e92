"""Units of measure, in every spelling of EPA's schema, and how they convert."""

from decimal import Decimal

from .equations import TONS_PER_POUND, TONS_PER_SHORT_TON

METRIC_TONS, SHORT_TONS = "Metric Tons", "Short Tons"

_CUBIC_FOOT, _GALLON = Decimal("0.028316846592"), Decimal("0.003785411784")  # m3, exactly
_MILLION = 10**6

#: For each kind of quantity, its units by size. Spellings of one unit are joined by "|".
_KINDS: tuple[dict[str, Decimal | int | str], ...] = (
    {
        "Metric Tons|mtons|t": 1,
        "Short Tons|tons": TONS_PER_SHORT_TON,  # in Part 98, plain "tons" are short tons
        "Kilograms|kg": "0.001",
        "Pounds|lb": TONS_PER_POUND,
    },
    {
        "scf|Standard Cubic Feet|scf/yr": 1,
        "Mscf|thousand standard cubic feet": 1000,
        "MMscf|million standard cubic feet": _MILLION,
        "Standard Cubic Meters": 1 / _CUBIC_FOOT,
    },
    {
        "Cubic Meters|m3": 1,
        "Liters": "0.001",
        "Cubic Feet|acf|cubic feet per year at actual conditions": _CUBIC_FOOT,
        "million cubic feet|million actual cubic feet per year": _CUBIC_FOOT * _MILLION,
        "Gallons|gal": _GALLON,
        "bbl|barrels|Barrels of Liquid Fuel|barrels per year|bbl per year": 42 * _GALLON,
        "thousand barrels": 42_000 * _GALLON,
        "Million bbl": 42 * _MILLION * _GALLON,
    },
    {"Seconds": 1, "Minutes": 60, "Hours": 3600, "Days": 86_400},
    {
        "fraction|fraction (number between 0 and 1)|Number (between 0 and 1)|decimal fraction"
        "|volumetric fraction|weight fraction|weight fraction, decimal|mass fraction"
        "|kg-mole C/kg-molegas|kg-mole CH4/kg-molegas|kgC/kg"
        "|decimal fraction; kg carbon/kg flare gas|metric ton CaO/metric ton lime"
        "|metric ton MgO/metric ton lime": 1,
        "%|Percent|Number (between 0 and 100)|percent mass basis|percent volume basis"
        "|percent by volume or mole": "0.01",
        "ppm": "0.000001",
    },
    {"MMBtu/MMscf|Btu/scf": 1, "MMBtu/Mscf": 1000, "mmBtu/scf": _MILLION},
    {"MMBtu/bbl": 1, "mmBtu/gallon": 42},
    {
        "metric tons/hour": 1,
        "tons/hour": TONS_PER_SHORT_TON,
        "kg/hour": "0.001",
        "pounds/hour": TONS_PER_POUND,
        "thousandpounds/hour": TONS_PER_POUND * 1000,
    },
    {"Standard Cubic Feet per Hour|scf/h": 1, "scfm": 60, "MMscfd": Decimal(_MILLION) / 24},
    {"dscf/hour": 1, "dscfm": 60},
    {"mton/scm": 1000, "kg/m3": 1, "kg/ft3": 1 / _CUBIC_FOOT},
    {"atmosphere|atm": "14.69595", "psia": 1},
    {"Meters": 1, "Feet": "0.3048", "Inches": "0.0254", "Miles": "1609.344"},
    {"Rankine|Fahrenheit": 1, "Kelvin|Celsius": "1.8"},
    {
        "t CO2/t|metric ton CO2/metric ton clinker produced"
        "|metric ton CO2/metric ton CKD produced": 1
    },
)
# Where the zero of each of these scales lies, in degrees Rankine.
_ZEROS = {"fahrenheit": Decimal("459.67"), "celsius": Decimal("491.67")}
_SIZES = {
    spelling.lower(): (kind, Decimal(size))
    for kind, sizes in enumerate(_KINDS)
    for spellings, size in sizes.items()
    for spelling in spellings.split("|")
}


def convert(value: Decimal, source: str, target: str) -> Decimal | None:
    """A value in another unit, or None if the two are not known to measure the same thing."""
    source, target = source.lower(), target.lower()
    if source == target:
        return value
    if source not in _SIZES or target not in _SIZES:
        return None
    (kind, size), (wanted_kind, wanted_size) = _SIZES[source], _SIZES[target]
    if kind != wanted_kind:
        return None
    offset = _ZEROS.get(source, 0) - _ZEROS.get(target, 0)
    return value if size == wanted_size and not offset else (value * size + offset) / wanted_size
