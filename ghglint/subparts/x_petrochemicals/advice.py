"""Help for what Subpart X has moved from one element to another over the years."""

from ...labels import mention
from ...model.faults import Fault, Severity, Step
from ...model.fix import Fix
from ...model.requirements.conditions import Context
from ...model.requirements.trial import after_removing, outcomes
from ...reading.node import Node
from .streams import AVERAGES, partner

PRODUCT, PROCESS = "PetroChemicalProductType", "EthyleneDichlorideProduced"
EDC = "Ethylene dichloride"
INTEGRATED = f"{EDC} (integrated EDC/VCM process)"
STAND_ALONE = f"{EDC} (stand-alone EDC process)"
_BY_PROCESS = {"Integrated EDC/VCM Process": INTEGRATED, "Stand-alone EDC Process": STAND_ALONE}


def _process(beside: Node) -> tuple[Node, str] | None:
    """The product's type, and the one that also names the process that stands beside it."""
    kind, process = (beside.parent and beside.parent.child(name) for name in (PRODUCT, PROCESS))
    if kind and process and process.text in _BY_PROCESS:
        return kind, _BY_PROCESS[process.text]
    return None


def name_the_process(fault: Fault, context: Context) -> Fault:
    """For the old name of the product, where the old element still says which new one is meant."""
    if not (found := _process(fault.node)):
        return fault
    kind, meant = found
    help = f"write {meant!r}, which says what {PROCESS} did"
    if meant == STAND_ALONE and kind.parent and not kind.parent.child("ProductQuantity"):
        return fault._replace(help=help + ", and add " + mention("ProductQuantity"))
    fix = Fix.text(kind, meant, safe=False) if fault.severity is Severity.ERROR else None
    return fault._replace(help=help, fix=fix)


def keep_the_process(fault: Fault, context: Context) -> Fault:
    """The old element may go only once the product's type says the same."""
    found = _process(fault.node)
    if found is None or found[0].text == found[1]:
        return fault
    help = f"first make sure that {PRODUCT} names the right process; then {fault.help}"
    return fault._replace(help=help, fix=None)


def move_the_state(fault: Fault, context: Context) -> Fault:
    """Once a stream's own state is gone, the one with its averages decides what its months need."""
    own = fault.node
    averages = own.parent and partner(own.parent, context.memo)
    other = averages and averages.child(own.name)
    if not (other and own.parent) or other.text == own.text:
        return fault
    if_own = if_other = ""
    if context.tries_remedies:
        if_own = outcomes(other, [own.text], context)[own.text].in_words()
        if_other = after_removing(own.parent, [own], context).in_words()
    help = f"remove it; the two states differ, so if {own.text!r} is right, write it in {AVERAGES}"
    help += if_own and f", and {if_own} there"
    help += if_other and f"; if {other.text!r} is right, {if_other} in the months"
    step = Step(f"{AVERAGES} has {other.text!r}", node=other)
    return fault._replace(help=help, fix=None, steps=[step])
