"""Finds the name that was meant, and shows how two names differ.

`Names` searches the names that users coin, of which there may be thousands. `nearest` searches a
short fixed list, such as a schema's, where a word or an abbreviation says more than a letter.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from difflib import SequenceMatcher

# Greek and Cyrillic letters that are drawn like Latin ones.
_LOOKALIKES = str.maketrans(
    "\u0430\u0432\u0441\u0435\u043d\u043a\u043c\u043e\u0440\u0442\u0445\u0443\u0456"
    "\u03b1\u03b2\u03b5\u03b7\u03b9\u03ba\u03bc\u03bd\u03bf\u03c1\u03c4\u03c7",
    "abcehkmoptxyiabehikmnoptx",
)
_TOKEN = r"[0-9]+|[^\W\d_]+"
_NEAR = 0.6
# These two bound the work per look-up, which keeps 10,000 wrong names from taking quadratic time.
_MOST_NAMES_PER_TRIGRAM = 64
_MOST_COMPARED = 8
_TYPOGRAPHY = str.maketrans(
    "\u2018\u2019\u201c\u201d\u2010\u2011\u2012\u2013\u2014\u2212",
    "''\"\"------",
    "\u00ad\u200b\u200c\u200d\u2060\ufeff",
)

SAME = 1.0  # the same letters and digits
SLIP = 0.8  # a slip of the keyboard
AKIN = 0.5  # worth offering


def folded(name: str) -> str:
    """A name without its case, spacing, punctuation, leading zeros or look-alike letters.

    Separate numbers stay separate: `1-2` is not `12`.
    """
    plain = unicodedata.normalize("NFKC", name).casefold().translate(_LOOKALIKES)
    tokens = re.findall(_TOKEN, plain)
    return "".join(f"#{t.lstrip('0') or 0}" if t.isdigit() else t for t in tokens) or plain


def _trigrams(key: str) -> list[str]:
    padded = f" {key[:200]} "
    return list(dict.fromkeys(padded[i : i + 3] for i in range(len(padded) - 2)))


def _numbers(name: str) -> list[str]:
    return re.findall(r"#([0-9]+)", folded(name))


class Names:
    """A set of names that can be searched for near matches."""

    def __init__(self, names: Iterable[str]) -> None:
        self._by_key: defaultdict[str, list[str]] = defaultdict(list)
        self._answers: dict[str, list[str]] = {}
        self._firsts: dict[str, str | None] = {}
        for name in dict.fromkeys(names):
            self._by_key[folded(name)].append(name)

    @cached_property
    def _by_trigram(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for key in self._by_key:
            for trigram in _trigrams(key):
                index[trigram].append(key)
        return index

    def near(self, name: str) -> list[str]:
        """The names that may have been meant, the nearest first."""
        if name not in self._answers:
            key = folded(name)
            keys = [key] if key in self._by_key else self._similar(key)
            self._answers[name] = [found for other in keys for found in self._by_key[other]]
        return list(self._answers[name])

    def first(self, name: str) -> str | None:
        """The first of `near`, found without scoring the names that cannot come first."""
        if name not in self._firsts:
            key = folded(name)
            found = key if key in self._by_key else self._most_similar(key)
            self._firsts[name] = None if found is None else self._by_key[found][0]
        return self._firsts[name]

    def _similar(self, key: str) -> list[str]:
        scores = {other: matcher.ratio() for other, matcher in self._comparisons(key)}
        return sorted((k for k in scores if scores[k] >= _NEAR), key=lambda k: -scores[k])

    def _most_similar(self, key: str) -> str | None:
        best, most = None, 0.0
        for other, matcher in self._comparisons(key):
            # The two quick ratios are upper bounds of the slow one.
            if matcher.real_quick_ratio() > most and matcher.quick_ratio() > most:
                score = matcher.ratio()
                if score > most:
                    best, most = other, score
        return best if most >= _NEAR else None

    def _comparisons(self, key: str) -> Iterator[tuple[str, "SequenceMatcher[str]"]]:
        from difflib import SequenceMatcher

        matcher = SequenceMatcher(b=key[:200])
        for other in self._candidates(key):
            matcher.set_seq1(other[:200])
            yield other, matcher

    def _candidates(self, key: str) -> list[str]:
        if len(self._by_key) <= _MOST_COMPARED:
            return list(self._by_key)
        shared: Counter[str] = Counter()
        for trigram in _trigrams(key):
            keys = self._by_trigram.get(trigram, [])
            if len(keys) <= _MOST_NAMES_PER_TRIGRAM or not shared:
                shared.update(keys[:_MOST_NAMES_PER_TRIGRAM])
        return [other for other, _ in shared.most_common(_MOST_COMPARED)]

    def only_match(self, name: str) -> str | None:
        """The one name that is near, if it is alone and is not a sibling with another number."""
        near = self.near(name)
        if len(near) != 1:
            return None
        ours, theirs = _numbers(name), _numbers(near[0])
        return None if ours and theirs and ours != theirs else near[0]


def difference(written: str, meant: str) -> str:
    """In words, a difference between two names that the eye would miss; else an empty string."""
    if written == meant:
        return ""
    for name, other in ((written, meant), (meant, written)):
        for character in name:
            if character not in other and not (character.isascii() and character.isprintable()):
                called = unicodedata.name(character, "a control character").lower()
                return f"{name!r} has U+{ord(character):04X} ({called})"
    if written.strip() == meant.strip():
        padded = written if written != written.strip() else meant
        return f"{padded!r} has a space at its {'start' if padded[0].isspace() else 'end'}"
    if written.split() == meant.split() or written.replace(" ", "") == meant.replace(" ", ""):
        return "they differ only in spaces"
    if written.casefold() == meant.casefold():
        return "they differ only in upper and lower case"
    if "".join(written.casefold().split()) == "".join(meant.casefold().split()):
        return "they differ only in case and spaces"
    confusable = str.maketrans("OolI", "0011")
    if written.translate(confusable) == meant.translate(confusable):
        ours, theirs = next((a, b) for a, b in zip(written, meant, strict=True) if a != b)
        return f"one has {_spelled(ours)} where the other has {_spelled(theirs)}"
    return ""


def _spelled(character: str) -> str:
    return f"the {'digit' if character.isdigit() else 'letter'} {character}"


def did_you_mean(name: str, names: Names | Iterable[str]) -> str | None:
    """A hint that offers the nearest of `names`. Pass a `Names` when asking many times."""
    meant = (names if isinstance(names, Names) else Names(names)).first(name)
    if meant is None:
        return None
    how = difference(name, meant)
    return f"did you mean {meant!r}?" + (f" ({how})" if how else "")


class Match(NamedTuple):
    text: str
    likeness: float


def plain(text: str) -> str:
    """The text without its case, spacing or typography; nothing that could change its meaning."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
    return "".join(text.casefold().split())


@lru_cache(maxsize=1024)
def nearest(written: str, candidates: tuple[str, ...]) -> Match | None:
    """The candidate most like what was written, if any is akin to it."""
    from difflib import SequenceMatcher

    words = _words(written[:500])
    letters = "".join(words)
    if not letters:
        return None
    matcher = SequenceMatcher(None, b=letters, autojunk=False)
    best = Match("", AKIN - 0.001)
    for candidate in candidates:
        theirs = _words(candidate)
        matcher.set_seq1("".join(theirs))
        # Whole words in common outweigh letters: "Natural Gas" is not short for "Natural Gasoline".
        if sorted(words) == sorted(theirs):
            likeness = SAME if words == theirs else 0.95
        elif words == theirs[: len(words)]:
            likeness = 0.89 + matcher.real_quick_ratio() / 200
        elif len(letters) > 1 and letters == "".join(word[0] for word in theirs):
            likeness = 0.88
        elif len(letters) > 2 and set(words) <= set(theirs):
            likeness = 0.7 + matcher.real_quick_ratio() / 11
        elif best.likeness < matcher.real_quick_ratio() and best.likeness < matcher.quick_ratio():
            likeness = matcher.ratio()
        else:
            continue
        if likeness > best.likeness:
            best = Match(candidate, likeness)
    return best if best.text else None


def is_typo(written: str, meant: str) -> bool:
    """Whether only case, spacing, or a small letter or two in one place set them apart.

    A capital or a digit makes another name: Tier3 and Tier4, C-5 and C-5A.
    """
    same_around = r"(.*[A-Za-z])[a-z]{0,2}(.*)\0\1[a-z]{0,2}\2"
    near = abs(len(written) - len(meant)) <= 2
    slipped = near and re.fullmatch(same_around, f"{written}\0{meant}") is not None
    return slipped or plain(written) == plain(meant)


@lru_cache(maxsize=2048)
def _words(text: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return tuple(re.findall(r"[^\W_]+", spaced.casefold()))


def unknown(what: str, given: str, valid: Iterable[str]) -> str:
    """Word a complaint about a name that is not in a fixed list."""
    match = nearest(given, tuple(sorted(valid)))
    return f"unknown {what} {given!r}" + (f"; did you mean {match.text!r}?" if match else "")
