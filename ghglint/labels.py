"""Plain labels for elements and attributes, made of their names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from .text import in_words

if TYPE_CHECKING:
    from .reading.node import Node

#: These hold the value of the element around them, and so take its label.
VALUE_NAMES = ("CalculatedValue", "MeasureValue")

#: The names that come out badly.
_LABELS = {
    "GHG": "Report",
    "AddressPostalCode": "ZIP code",
    "AnnualAverageXIvtDetails": "Annual averages",
    "AnnualMCFValue": "Annual methane correction factor",
    "BestAvailableMonitoringMethodsUsed": "Best available monitoring methods used",
    "CalculatedValue": "Value",
    "CarbonFFactor": "Carbon F-factor",
    "CogenerationUnitEmissionsIndicator": "Has a cogeneration unit",
    "CumulativeCO2MassEmissions": "CO2 in the quarter",
    "DateTimeReportGenerated": "Report generated",
    "FacilityInputs": "Inputs file",
    "FacilitySite": "Facility",
    "FacilitySiteDetails": "Facility",
    "FacilitySiteIdentifier": "Facility ID",
    "FacilitySiteInformation": "Report",
    "FacilitySiteName": "Facility name",
    "GHGasInfoDetails": "Gas total",
    "GHGasName": "Gas",
    "GHGasQuantity": "Quantity",
    "IsSubstitutedIndicator": "Substituted",
    "LocalityName": "City",
    "LocationAddress": "Address",
    "LocationAddressText": "Street address",
    "MeasureValue": "Value",
    "MonthlyDetails": "Monthly values",
    "MonthName": "Month",
    "NumberofTimesSubstituted": "Times substituted",
    "OverrideIndicator": "Override flag",
    "PartCO2Method": "Part 75 CO2 method",
    "PercentOwnershipInterest": "Percent owned",
    "PlantCodeIndicator": "Has a plant code",
    "QuarterName": "Quarter",
    "StateCode": "State",
    "SubPartInformation": "Subparts",
    "Tier4QuarterDetails": "Quarter",
    "Tier4QuarterFuelDetails": "Quarter",
    "TierFuelDetails": "Fuel",
    "TierName": "Tier",
    "TotalBiogenicCO2FacilitySubpartsCtoJJ": "Facility's biogenic CO2",
    "TotalCO2eSupplierSubpartsKKtoPP": "Facility's CO2e supplied",
    "TotalNonBiogenicCO2eFacilitySubpartsCtoJJ": "Facility's CO2e emitted",
    "UnitDDetails": "Unit",
    "UnitsCDetails": "Unit",
    "UnitsofMeasure": "Unit of measure",
    "UseIvtIndicator": "Uses an inputs file (IVT)",
    "VBio": "Volume of CO2 from biomass",
    "VTotal": "Total volume of CO2",
    "Vff": "Volume of CO2 from fossil fuel",
    "XProcessUnits": "Process units",
    "XTier4CEMSDetails": "Tier 4 CEMS",
    "Zip": "ZIP code",
    "id": "Facility ID",
}
# Only the page needs these, so they are compiled on first use.
_WORD = (
    r"Sub[Pp]art[A-Z]{1,2}?(?=[A-Z][a-z]|BAMM|$)|(?<![A-Z])GHGas|CO2e(?![a-z])|C[Oo]2|C[Hh]4|N2O"
    r"|S[Ff]6|H2O|CaO|MgO|CEMS|HHV|(?:HCFC|HFC|PFC)\d*|FeedStock|WasteWater|LandFill"
    r"|PetroChemical|BlowDown|WellHead|UnControlled|NonBiogenic|FlowRate"
    r"|[A-Z]{1,2}\d+[a-e]?(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+"
)
_EQUATION = r"([A-Z])(\1?)(\d+[a-e]?)"
# EPA often writes a small word with no capital, as in BasisforCarbonContent.
_JOINED = r"(.{3,}?)(of|for|from|(?<!in)to|(?<=ed)by|with)"
_KEPT = (
    "CO2 CO2e CH4 N2O N2 O2 SF6 CaO MgO API BOD CAS CEMS CKD COD EOR GHG GOR ID IVT LNG MSHA PFC"
)
_CHANGED = (
    "aannual=annual avg=average begining=beginning caculate=calculate calc=calculation "
    "calcuated=calculated calendear=calendar calender=calendar calicination=calcination "
    "carbonin=carbon_in compessor=compressor concetration=concentration contentin=content_in "
    "continous=continuous cummulative=cumulative desc=description diposal=disposal "
    "ef=emission_factor emiss=emissions emissionin=emission_in emmissions=emissions eq=Equation "
    "eqpt=equipment equation=Equation equipmentt=equipment flourinated=fluorinated freq=frequency "
    "ghgas=gas identifer=identifier kilnor=kiln_or lowheat=low_heat massor=mass_or max=maximum "
    "mehtod=method mthod=method nameor=name_or nonbiogenic=non-biogenic num=number "
    "flowrate=flow_rate part=Part perfomance=performance phospahte=phosphate "
    "poulation=population qantity=quantity qrtr=quarter qty=quantity quantites=quantities "
    "ratedheat=rated_heat ratein=rate_in resarch=research soldor=sold_or stablized=stabilized "
    "suplemental=supplemental tempature=temperature transfered=transferred tier=Tier "
    "unqiue=unique uom=unit_of_measure volumentric=volumetric volumeor=volume_or wellor=well_or "
    "oxidein=oxide_in yr=year details= detail= indicator= node= row= tabg= tabh="
)
_SPELLINGS = {word.lower(): word for word in _KEPT.split()} | {
    old: new.replace("_", " ") for old, _, new in (p.partition("=") for p in _CHANGED.split())
}


def label_of(element: Node | str) -> str:
    """Such as "Total CH4 combustion emissions", for an element, or an element's name."""
    if isinstance(element, str):
        return _label(element)
    if element.name in VALUE_NAMES and element.parent:
        element = element.parent
    return _label(element.name)


def is_unit(attribute: str) -> bool:
    return attribute.endswith(("UOM", "UnitsofMeasure"))


@lru_cache(maxsize=8192)
def _label(name: str) -> str:
    if name in _LABELS:
        return _LABELS[name]
    if not name.isascii():
        return name
    if name.endswith("UOM"):
        return "Unit of measure"
    words = " ".join(filter(None, map(_word, re.findall(_WORD, name)))) or name
    return words[:1].upper() + words[1:]


def _word(word: str) -> str:
    lower = word.lower()
    if lower in _SPELLINGS:
        return _SPELLINGS[lower]
    if lower.startswith("subpart") and word[7:].isupper():
        return f"Subpart {word[7:]}"
    if equation := re.fullmatch(_EQUATION, word):
        return "{}{}-{}".format(*equation.groups())
    if word.isupper():
        return word
    if joined := re.fullmatch(_JOINED, lower):
        return f"{_word(joined[1])} {joined[2]}"
    return lower


class _Name(str):
    """An element's name in a message."""

    __slots__ = ()


class Message(str):
    """Text that names elements. `plain` is the same text with their labels, for the page.

    Build one with `mention` and `+`; an f-string keeps only the names.
    """

    __slots__ = ("_parts",)
    _parts: tuple[str, ...]

    def __new__(cls, text: str, *plain: str) -> Message:
        message = super().__new__(cls, text)
        message._parts = plain
        return message

    @property
    def plain(self) -> str:
        return "".join(
            f"\u201c{_label(part)}\u201d" if isinstance(part, _Name) else part
            for part in self._parts
        )

    def __reduce__(self) -> tuple[type[Message], tuple[str, ...]]:
        return Message, (str(self), *self._parts)

    def __add__(self, other: str) -> Message:
        return Message(f"{self}{other}", *self._parts, *_parts_of(other))

    def __radd__(self, other: str) -> Message:
        return Message(f"{other}{self}", *_parts_of(other), *self._parts)


def _parts_of(text: str) -> tuple[str, ...]:
    return text._parts if isinstance(text, Message) else (text,)


def mention(*names: str, conjunction: str = "and") -> Message:
    """The name of an element, or a list of several, as part of a message."""
    return listing([Message(name, _Name(name)) for name in names], conjunction)


def listing(parts: Sequence[str], conjunction: str = "and") -> Message:
    """Parts of a message as a list, with their labels."""
    before = in_words(["{}"] * len(parts), conjunction).split("{}")
    plain = (p for gap, part in zip(before, parts, strict=False) for p in (gap, *_parts_of(part)))
    return Message(in_words(parts, conjunction), *plain)


def with_labels(text: str) -> str:
    """A message with labels for its elements' names. Any other text stays as it is."""
    return text.plain if isinstance(text, Message) else text
