import bz2
import gzip
import io
import lzma
import zipfile
from pathlib import Path
from random import Random

import pytest

from owl_alc.errors import LimitError, ParseError
from owl_alc.files import archives
from owl_alc.files.loading import LoadOptions, load
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from tests.syntax.rdf.snippets import logical

TEXT = b"Prefix(:=<t:>) Ontology(<urn:part> SubClassOf(:A :B))"


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


PACKINGS = {
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "streams.bz2": lambda data: bz2.compress(data[:9]) + bz2.compress(data[9:]),
    "streams.xz": lambda data: lzma.compress(data[:9]) + bytes(4) + lzma.compress(data[9:]),
    "zip": lambda data: zipped({"o": data}),
    "stored.zip": lambda data: zipped({"o": data}, zipfile.ZIP_STORED),
    "bz2.zip": lambda data: zipped({"o": data}, zipfile.ZIP_BZIP2),
    "lzma.zip": lambda data: zipped({"o": data}, zipfile.ZIP_LZMA),
    "zip.gz": lambda data: gzip.compress(zipped({"o": data})),
    "company.zip": lambda data: zipped(
        {
            "d/": b"",
            "d/LICENSE": b"x",
            "d/catalog-v001.xml": b"",
            "__MACOSX/o.owl": b"",
            "d/o.owl": data,
        }
    ),
}


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write_and_load(data, **options):
        Path("f").write_bytes(data)
        return load(["f"], LoadOptions(**options), Control())

    return write_and_load


@pytest.mark.parametrize("packing", PACKINGS)
def test_each_is_read_within_the_limit(read, packing):
    data = PACKINGS[packing](TEXT + b" " * 5_000_000)
    assert logical(read(data)) == ["SubClassOf(:A :B)"]
    with pytest.raises(LimitError, match="decompressed_size"):
        read(data, limits=Limits(decompressed_size=5_000_000))


@pytest.mark.parametrize("packing", ["bz2", "xz", "zip"])
def test_an_import_is_found_in_one(read, packing):
    Path(f"other.ofn.{packing}").write_bytes(PACKINGS[packing](TEXT))
    assert logical(read(b"Ontology(Import(<urn:part>))")) == ["SubClassOf(:A :B)"]


@pytest.mark.parametrize("packing", PACKINGS)
def test_damage_gives_an_error_or_does_no_harm(read, packing):
    data, random = PACKINGS[packing](TEXT), Random(packing)
    with pytest.raises(ParseError, match="truncated"):
        read(data[:-8])
    for _ in range(60):
        damaged = bytearray(data)
        damaged[random.randrange(len(data))] ^= 1 << random.randrange(8)
        try:
            axioms = logical(read(bytes(damaged)))
        except ParseError:
            continue
        assert axioms == ["SubClassOf(:A :B)"]


@pytest.mark.parametrize("packing", ["bz2", "xz", "zip", "bz2.zip"])
def test_no_piece_is_large(packing):
    pieces = archives.pieces(PACKINGS[packing](bytes(9_000_000)), "f", Control())
    assert max(len(piece) for piece, _ in pieces) <= 1 << 22


def test_several_ontologies_in_a_zip_are_named(read):
    with pytest.raises(ParseError, match=r"holds 2 files \(a.owl, b.ttl\): unpack it"):
        read(zipped({"a.owl": TEXT, "README": b"", "b.ttl": b""}))
