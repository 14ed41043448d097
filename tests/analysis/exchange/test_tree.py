"""Archives are only data, within limits."""

import io
import tarfile
import zipfile
from pathlib import Path

import pytest

from analysis import InputError
from analysis.exchange import tree
from analysis.stored.location import Location

pytestmark = pytest.mark.usefixtures("desk")
KINDS = ["a.zip", "a.tar", "a.tgz", "a.tar.xz", "a.tar.bz2"]


def packed(name, files):
    if name.endswith(".zip"):
        with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
            for path, data in files.items():
                archive.writestr(path, data)
    else:
        mode = {"tar": "w", "tgz": "w:gz", "xz": "w:xz", "bz2": "w:bz2"}[name.rpartition(".")[2]]
        with tarfile.open(name, mode) as archive:
            for path, data in files.items():
                member = tarfile.TarInfo(path)
                if data is None:
                    member.type, member.linkname = tarfile.SYMTYPE, "../outside"
                member.size = len(data or b"")
                archive.addfile(member, io.BytesIO(data or b""))
    return Location.of(name)


@pytest.mark.parametrize("name", KINDS)
def test_an_archive_is_read_in_memory(name):
    opened = tree.open_tree(packed(name, {"./x/a.txt": b"1", "x/.hidden": b"2"}))
    assert {path: opened.read(path) for path in opened.files} == {"x/a.txt": b"1"}
    assert list(Path().iterdir()) == [Path(name)]


def test_links_are_not_followed():
    assert list(tree.open_tree(packed("a.tgz", {"link": None, "a": b""})).files) == ["a"]


@pytest.mark.parametrize("name", ["a.zip", "a.tgz"])
@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"../a": b""}, "leaves its folder"),
        ({"/a": b""}, "leaves its folder"),
        ({"a": bytes(2 << 20)}, "limit of 1 MiB"),
        (dict.fromkeys("abcde", bytes(1 << 20)), "limit of 4 MiB"),
        (dict.fromkeys("abcdefghijk", b""), "limit of 10 files"),
    ],
)
def test_limits(monkeypatch, name, files, words):
    for limit, value in (("MOST_BYTES", 1 << 20), ("MOST_UNPACKED", 4 << 20), ("MOST_FILES", 10)):
        monkeypatch.setattr(tree, limit, value)
    with pytest.raises(InputError, match=words):
        tree.open_tree(packed(name, files))


@pytest.mark.parametrize("name", KINDS)
def test_a_cut_archive_is_refused(name):
    place = packed(name, {"a": bytes(range(256)) * 40})
    Path(name).write_bytes(place.read()[: min(place.size() // 2, 2000)])
    with pytest.raises(InputError, match="cannot be read"):
        tree.open_tree(place)
