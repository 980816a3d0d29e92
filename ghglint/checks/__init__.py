"""What the author of a check needs. The names exported here are part of the plugin API."""

from ..model.faults import Fault, NotChecked
from ..model.tolerance import Tolerance, rounding_of, within
from ..part98.units import METRIC_TONS, SHORT_TONS
from . import xml
from .comparing import THOUSANDFOLD, Expectation, Slip, expect, expect_sum
from .gas_ratios import expect_ratios
from .quantities import (
    Quantity,
    between,
    constant,
    emitted,
    formula,
    missing,
    one_of,
    quantity,
    total,
)
from .registry import Outcome, Outcomes, check

__all__ = [
    "METRIC_TONS",
    "SHORT_TONS",
    "THOUSANDFOLD",
    "Expectation",
    "Fault",
    "NotChecked",
    "Outcome",
    "Outcomes",
    "Quantity",
    "Slip",
    "Tolerance",
    "between",
    "check",
    "constant",
    "emitted",
    "expect",
    "expect_ratios",
    "expect_sum",
    "formula",
    "missing",
    "one_of",
    "quantity",
    "rounding_of",
    "total",
    "within",
    "xml",
]
