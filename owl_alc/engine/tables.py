"""Flat containers of native integers."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

# The type matters: mypyc boxes a conditional expression that mixes `i64` with `int`.
NONE: Final[i64] = -1
FREE: Final = -1  # the same, for arrays of `i32`


def mix(first: i64, second: i64) -> i64:
    """A hash of two numbers below 2^30. It stays within 63 bits, compiled or not."""
    mixed = first * 0x9E3779B1 + second * 0x85EBCA77
    return mixed ^ (mixed >> 17)


def filled(length: i64, value: i64) -> vec[i64]:
    return vec[i64]([value] * length)


def padded(items: vec[i64], length: i64, value: i64) -> vec[i64]:
    """`items`, lengthened with `value` to at least `length`."""
    while len(items) < length:
        items = append(items, value)
    return items


def truncated(items: vec[i64], length: i64) -> vec[i64]:
    while len(items) > length:
        items, _ = pop(items)
    return items


def sorted_set(items: vec[i64]) -> vec[i64]:
    """The distinct items in ascending order. `items` is overwritten."""
    if len(items) > 32:
        return vec[i64](sorted({item for item in items}))  # noqa: C416
    kept: i64 = 0
    for index in range(len(items)):
        item = items[index]
        place = kept
        while place > 0 and items[place - 1] > item:
            place -= 1
        if place > 0 and items[place - 1] == item:
            continue
        for later in range(kept, place, -1):
            items[later] = items[later - 1]
        items[place] = item
        kept += 1
    return truncated(items, kept)


def is_among_sorted(wanted: i64, items: vec[i64], start: i64, end: i64) -> bool:
    low, high = start, end
    while low < high:
        middle = (low + high) >> 1
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low < end and items[low] == wanted


@final
class PairMap:
    """A hash table from pairs of numbers in [0, 2^30) to numbers."""

    def __init__(self) -> None:
        self.size: i64 = 0
        self._mask: i64 = 15
        self._slots = filled(32, NONE)  # key, value, key, value, ...

    def get(self, first: i64, second: i64) -> i64:
        """The value, or `NONE`."""
        slot = self._slot(first, second)
        return self._slots[slot + 1]

    def put(self, first: i64, second: i64, value: i64) -> None:
        slot = self._slot(first, second)
        self._slots[slot + 1] = value
        if self._slots[slot] == NONE:
            self._slots[slot] = first << 30 | second
            self.size += 1
            if self.size * 3 > self._mask * 2:
                self._grow()

    def _slot(self, first: i64, second: i64) -> i64:
        key = first << 30 | second
        index = mix(first, second) & self._mask
        while self._slots[2 * index] != key and self._slots[2 * index] != NONE:
            index = (index + 1) & self._mask
        return 2 * index

    def _grow(self) -> None:
        old = self._slots
        self._mask = self._mask * 2 + 1
        self._slots = filled(2 * len(old), NONE)
        for index in range(0, len(old), 2):
            key = old[index]
            if key != NONE:
                slot = self._slot(key >> 30, key & 0x3FFFFFFF)
                self._slots[slot] = key
                self._slots[slot + 1] = old[index + 1]


@final
class Lists:
    """One linked list of numbers for each key, newest first.

    Walk it as `entry = lists.first(key)`, `lists.item[entry]`, `entry = lists.next[entry]`.
    """

    def __init__(self) -> None:
        self.item = vec[i64]()
        self.next = vec[i64]()
        self._head = vec[i64]()

    def add(self, key: i64, item: i64) -> None:
        if key >= len(self._head):
            self._head = padded(self._head, key + 1, NONE)
        self.next = append(self.next, self._head[key])
        self._head[key] = len(self.item)
        self.item = append(self.item, item)

    def first(self, key: i64) -> i64:
        return self._head[key] if key < len(self._head) else NONE

    def items(self, key: i64) -> vec[i64]:
        found = vec[i64]()
        entry = self.first(key)
        while entry != NONE:
            found = append(found, self.item[entry])
            entry = self.next[entry]
        return found
