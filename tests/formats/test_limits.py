"""Files that are too large, too deep or damaged get our own error."""

import gzip
import subprocess
import sys
import zipfile

import pytest

from scripts.fuzz_readers import failures, samples
from spokenstudio.errors import StudioError
from spokenstudio.formats import source
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.tables import workbook

ENTITIES = '<!DOCTYPE a [<!ENTITY x "ha"><!ENTITY y "&x;&x;">]><ANNOTATION_DOCUMENT>&y;</ANNOTATION_DOCUMENT>'


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.eaf", ENTITIES, "declares XML entities"),
        ("a.eaf", "<ANNOTATION_DOCUMENT>" + "<a>" * 200, "nested more than 100"),
        ("a.jsonl", '{"text": "a", "meta": ' + "[" * 200 + "]" * 200 + "}", "nested more than 100"),
        ("a.jsonl", '{"text": "a", "meta": ' + "[" * 100_000, "nested too deeply"),
        ("a.txt", "a" * 1_000_001, "more than 1,000,000 characters"),
        ("a.conll", "a" * 10_000_001, "more than 10,000,000 characters"),
        ("a.xlsx", "not a workbook", "is not an xlsx workbook"),
        ("a.xml", "<talk/>", "neither ELAN's nor the CSJ's"),
        ("a.txt", "", "holds no utterance"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(name, content, message, write):
    with pytest.raises(StudioError, match=message):
        read_file(write(name, content))


def test_unpacked_size(write, tmp_path, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 2**20)
    monkeypatch.setattr(workbook, "MAX_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(2**21))
    for path in (tmp_path / "a.xlsx", write("a.txt.gz", gzip.compress(b"a\n" * 2**20))):
        with pytest.raises(StudioError, match="more than 1 MB"):
            read_file(path)


def test_damaged_files_give_a_result_or_our_error(tmp_path):
    assert list(failures(samples(tmp_path), rounds=3, seed=1)) == []


def test_listing_the_formats_loads_no_heavy_library():
    code = "import sys, spokenstudio.formats.registry; print({'numpy', 'openpyxl', 'sudachipy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
