"""Checks Python's values, and writes them in the words that the facade reads."""

import json
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from ._native import InputError

PathLike: TypeAlias = str | os.PathLike[str]
Targets: TypeAlias = Mapping[str, float | Sequence[float]]

LARGEST_COUNT = 2**31 - 1


def whole(name: str, value: object, least: int, most: int = LARGEST_COUNT) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise InputError(f"{name} {value!r}: expected a whole number from {least} to {most}")
    return int(value)


def seed(value: object) -> int:
    return whole("seed", value, 0, 2**64 - 1)


def size(value: Sequence[int]) -> tuple[int, int]:
    if isinstance(value, str) or not hasattr(value, "__len__") or len(value) != 2:
        raise InputError(f"size {value!r}: expected (width, height)")
    return whole("width", value[0], 1), whole("height", value[1], 1)


def one_of(name: str, value: str, choices: Sequence[str]) -> str:
    if value not in choices:
        raise InputError(f"{name} {value!r}: expected one of {', '.join(choices)}")
    return value


def words(value: str | Iterable[str]) -> list[str]:
    return [value] if isinstance(value, str) else list(value)


def paths(value: PathLike | Iterable[PathLike]) -> list[str]:
    return [os.fspath(path) for path in ([value] if isinstance(value, str | os.PathLike) else value)]


def targets(wishes: Targets | None) -> list[str]:
    def text(metric: str, wish: float | Sequence[float]) -> str:
        ends = list(wish) if isinstance(wish, Iterable) and not isinstance(wish, str) else [wish]
        if len(ends) not in (1, 2) or not all(isinstance(end, numbers.Real) for end in ends):
            raise InputError(f"target {metric}={wish!r}: expected a number, or (low, high)")
        return f"{metric}={'..'.join(map(str, ends))}"

    return [text(metric, wish) for metric, wish in (wishes or {}).items()]


def settings(values: Mapping[str, object] | None) -> list[str]:
    """As NAME=VALUE, where the value is YAML."""

    def plain(value: object) -> object:
        return value.tolist() if hasattr(value, "tolist") else str(value)

    return [
        f"{name}={value if isinstance(value, str) else json.dumps(value, default=plain)}"
        for name, value in (values or {}).items()
    ]
