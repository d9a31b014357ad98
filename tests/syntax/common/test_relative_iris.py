from itertools import product
from urllib.parse import urljoin

import pytest

from owl_alc.syntax.common.relative_iris import resolve


@pytest.mark.parametrize("base", ["http://h", "http://h/a/b/c?q#f", "http://h/a/", "file:///a/b"])
def test_it_agrees_with_the_standard_library(base):
    segments = ["x", ".", "..", ".y"]
    paths = ["/".join(parts) for size in (1, 2, 3) for parts in product(segments, repeat=size)]
    references = [lead + path + end for lead in ("", "/") for path in paths for end in ("", "/")]
    for reference in [*references, "?y", "#s", "x?y/../z#s/../t", "//g/x", "x/a:b"]:
        assert resolve(base, reference) == urljoin(base, reference), reference


@pytest.mark.parametrize(
    ("base", "reference", "iri"),
    [
        ("http://h/a#", "", "http://h/a"),
        ("http://h/a", "b#", "http://h/b#"),
        ("http://h/a//b", "c d", "http://h/a//c d"),
        ("tag:h/a/b", "../c", "tag:h/c"),
        ("urn:x:y", "#A", "urn:x:y#A"),
        ("http://h/a", "urn:x/../y", "urn:x/../y"),
        ("", "A", "A"),
    ],
)
def test_where_the_standard_library_falls_short(base, reference, iri):
    assert resolve(base, reference) == iri
