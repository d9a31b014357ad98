import re
from itertools import islice, product
from random import Random

import pytest

from owl_alc.datatypes.patterns import PatternError, compile_pattern

WORDS = ["".join(word) for length in range(6) for word in product("abc", repeat=length)]


def random_pattern(random, depth):
    """One that means the same to Python."""
    if depth == 0:
        return random.choice(["a", "b", "c", "[ab]", "[b-c]", "()"])
    left, right = random_pattern(random, depth - 1), random_pattern(random, depth - 1)
    repeat = random.choice(["*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}"])
    return random.choice([left + right, f"({left}|{right})", f"({left}){repeat}"])


def test_automata_agree_with_re():
    random = Random(1)
    for _ in range(150):
        wanted, unwanted = random_pattern(random, 3), random_pattern(random, 2)
        automaton = compile_pattern(wanted).intersection(compile_pattern(unwanted).complement())
        words = [w for w in WORDS if re.fullmatch(wanted, w) and not re.fullmatch(unwanted, w)]
        assert list(filter(automaton.accepts, WORDS)) == words
        assert sorted(automaton.words(0, 6)) == sorted(words)
        assert automaton.count(2, 6, 1000) == sum(len(word) >= 2 for word in words)
        assert automaton.count(40, 42, 5) == len(list(islice(automaton.words(40, 42), 5)))
        assert automaton.count(0, None, 20) == len(list(islice(automaton.words(0, None), 20)))


@pytest.mark.parametrize(
    ("pattern", "matching", "others"),
    [
        ("^a$", ["^a$"], ["a"]),
        ("a|b*", ["a", "", "bb"], ["ab", "ba"]),
        (".", ["é", "\U0001f989"], ["\n", "\r", ""]),
        ("[a-z-[aeiou]]", ["b"], ["a", "-"]),
        ("[^a-c-[x]]", ["d"], ["a", "x"]),
        ("[-a][a-]", ["--", "aa"], ["bb"]),
        (r"[\S\D]", [" ", "1"], [""]),
        (r"\w", ["a", "$", "é"], ["_", " "]),
        (r"\s", [" ", "\t"], ["\x0c", "\xa0"]),
        (r"\d\.\-", ["1.-", "٣.-"], ["a.-"]),
        (r"\i\c", ["_-", "\U00010000."], ["-_"]),
        (r"\p{Lu}\P{IsBasicLatin}", ["Aé"], ["aé", "Ae"]),
        (".{1,255}", ["x" * 255], ["x" * 256]),
    ],
)
def test_what_xml_schema_means(pattern, matching, others):
    assert list(filter(compile_pattern(pattern).accepts, matching + others)) == matching


@pytest.mark.parametrize(
    "pattern",
    [
        "(",
        ")",
        "*",
        "a**",
        "a*?",
        "(?:a)",
        "[]",
        "[a",
        "[z-a]",
        r"\b",
        "a{2,1}",
        r"\p{X}",
        "(" * 999,
    ],
    ids=lambda pattern: pattern[:8],
)
def test_malformed(pattern):
    with pytest.raises(PatternError):
        compile_pattern(pattern)
