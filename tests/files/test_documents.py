"""Files as people save them give the same data, or a message that names the cause."""

import json
import unicodedata

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import pybridge as pb

TEXT = "shifts: [fériée, N]\nweeks: 4\n"
DATA = {"shifts": ["fériée", "N"], "weeks": 4}
FUZZ = settings(derandomize=True, max_examples=150, deadline=None, database=None)
WORDS = st.text("abé😀 '\"\\:#-[", min_size=1).map(lambda text: f"w{text}w")
VALUES = st.recursive(
    st.integers() | st.booleans() | st.none() | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=8,
)


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    folder = tmp_path_factory.mktemp("documents")

    def saved(content, name="f.yaml", **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return pb.load_document(folder / name, **options)

    return saved


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_unicode_encodings_and_line_ends(load, encoding, ending):
    document = load(TEXT.replace("\n", ending).encode(encoding))
    assert document.plain() == DATA
    assert document.fields(DATA)["weeks"].line == 2
    assert load(json.dumps(DATA, ensure_ascii=False).encode(encoding), "F.JSON").plain() == DATA


def test_decomposed_accents(load):
    assert load(unicodedata.normalize("NFD", TEXT)).plain() == DATA


def test_a_code_page_is_not_guessed(load):
    with pytest.raises(pb.FileError, match=r"f.yaml:1:11: byte 0xE9 .*cp1252"):
        load(TEXT.encode("cp1252"))
    assert load(TEXT.encode("cp1252"), encoding="cp1252").plain() == DATA
    with pytest.raises(pb.FileError, match="unknown text encoding"):
        load(TEXT, encoding="base64")


def test_the_implicit_types_of_yaml_do_not_apply(load):
    text = "[N, off, no, Yes, 010, 1:30, 0x10, 2024-01-02, '7', true, ~, -1_000]"
    expected = ["N", "off", "no", "Yes", 10, "1:30", "0x10", "2024-01-02", "7", True, None, -1000]
    assert load(text).plain() == expected


def test_aliases_and_merges(load):
    data = load("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\nc: *a").plain()
    assert (data["b"], data["c"]) == ({"x": 1, "y": 3}, {"x": 1, "y": 2})


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("a: 1\nb: 2\na: 3", "f.yaml", "3:1: duplicate key 'a', first given on line 1"),
        ('{"a": 1,\n "a": 2}', "f.json", "2:2: duplicate key 'a'"),
        ("a:\n\t- 1", "f.yaml", "2:1: .*not tabs"),
        ("a:\n\xa0\xa0b: 1", "f.yaml", "2:1: indent with plain spaces"),
        ("a: [x[0] == 1]", "f.yaml", "put quotes"),
        ("a: !!python/name:os.getcwd x", "f.yaml", "1:4: the tag !!python"),
        ("a: &a [*a]", "f.yaml", "alias"),
        ("a: 1\n---\nb: 2", "f.yaml", "3:1: a second document"),
        ("[1, 2]: 3", "f.yaml", "expected text but found a list"),
        ("# nothing\n", "f.yaml", "the file is empty"),
        (b"PK\x03\x04\x14\x00", "f.yaml", "not plain text"),
        ('{"a": [1, 2', "f.json", "1:12: .*the end of the file"),
        ("{'a': 1}", "f.json", "double quotes"),
        ('// note\n{"a": 1}', "f.json", "no comments"),
        ('["C:\\data"]', "f.json", "bad escape"),
        ('["\\ud800"]', "f.json", "bad escape"),
    ],
)
def test_faults_are_named_with_their_position(load, content, name, message):
    with pytest.raises(pb.FileError, match=message):
        load(content, name)


def test_a_file_that_cannot_be_read(tmp_path):
    for path in (tmp_path / "missing.yaml", tmp_path):
        with pytest.raises(pb.FileError, match="cannot read the file"):
            pb.load_document(path)


@FUZZ
@given(VALUES, st.sampled_from([None, 2]))
def test_what_the_usual_writers_write_is_read_back(load, value, indent):
    assert load(json.dumps([value], indent=indent), "f.json").plain() == [value]
    assert load(yaml.safe_dump([value], default_flow_style=not indent)).plain() == [value]


@FUZZ
@given(st.binary(max_size=30) | st.text("[]{}:,\"'\\&*!<-?|>#%\n\t a1", max_size=30))
def test_any_content_gives_data_or_a_file_error(load, content):
    for name in ("f.yaml", "f.json"):
        try:
            load(content, name).plain()
        except pb.FileError as error:
            place = str(error)
        else:
            continue
        assert name in place
