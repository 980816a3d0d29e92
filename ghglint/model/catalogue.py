"""Finds a subpart's declaration by the name of its file, and loads it on first use."""

from collections.abc import Collection
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import cast

from ..own_modules import modules_of
from ..part98.subparts import ALL_SUBPARTS
from ..schema.grammar import Shape
from .declaration import Declaration

_FOLDER = Path(__file__).parent.parent / "subparts"


def _load(name: str) -> ModuleType:
    return import_module(f"ghglint.subparts.{name}")


@cache
def declared() -> dict[str, str]:
    """The module of each letter: `n_glass.py` declares N, and the folder `q_iron_steel` Q."""
    letters = ((name.partition("_")[0].upper(), name) for name in modules_of([_FOLDER]))
    return {letter: name for letter, name in letters if letter in ALL_SUBPARTS}


@cache
def declaration(letter: str) -> Declaration:
    """Of a subpart, or with no letter of the facility section."""
    if letter and letter not in declared():
        return cast("Declaration", _load("words").subpart(letter))
    return cast(
        "Declaration", _load(declared()[letter]).SUBPART if letter else _load("facility").FACILITY
    )


def load_all(letter: str) -> None:
    """Import every module of a subpart, so that each of its checks registers itself."""
    if name := declared().get(letter):
        for module in modules_of(getattr(_load(name), "__path__", ())):
            if not (_FOLDER / name / module).is_dir():
                _load(f"{name}.{module}")


def inputs_file(sections: Collection[str]) -> Shape:
    """The root of an inputs file, which lets those sections through unchecked."""
    shape: Shape = _load("inputs_file").root(tuple(sections))
    return shape


def worksheet_module() -> ModuleType:
    """The `worksheet` package of the subpart that has one."""
    name = next(name for name in declared().values() if (_FOLDER / name / "worksheet").is_dir())
    return _load(f"{name}.worksheet")
