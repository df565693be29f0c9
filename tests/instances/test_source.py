import io
from itertools import product

import pytest
from instances.samples import read

from graphmodel.errors import InstanceError, LimitError
from graphmodel.instances import source
from graphmodel.instances.source import Source

TEXTS = {
    "notation": "\n% é\nbare(⟨1,\n−2⟩)\n\nbare(<x>)\n",
    "json": '\n{"constraint": "bare",\n"args":\n[[1, -2]]}\n\n{"é": 1}\n',
    "xml": "<?xml version='1.0' encoding='UTF-8'?>\n<model><constraints><bare><ONE><collection>\n"
    "<item><var><integer value='1'/></var></item>\n<item><var><integer value='-2'/></var></item>\n"
    "</collection></ONE></bare>\n<é/></constraints></model>",
}


@pytest.mark.parametrize("form", TEXTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_encodings_and_line_ends(form, line_end, mark, encoding):
    values, error = read((mark + TEXTS[form].replace("\n", line_end)).encode(encoding))
    assert (values, error[:2]) == (((1, -2),), "6:")


@pytest.mark.parametrize("form", TEXTS)
@pytest.mark.parametrize("pasted", ["```text\n{}\n```", "\x1b[32m\n{}\x1b[0m", "\n\ufeff{}"])
def test_what_pasting_leaves(form, pasted):
    values, error = read(pasted.format(TEXTS[form]))
    assert (values, error[:2]) == (((1, -2),), "7:")


@pytest.mark.parametrize("form", TEXTS)
def test_windows_1252(form):
    text = TEXTS[form].replace("⟨", "<").replace("⟩", ">").replace("−", "\u2013")
    values, error = read(text.encode("cp1252"))
    assert (values, error[:2]) == (((1, -2),), "6:")


def test_a_windows_1252_comment_in_utf_8():
    assert read("% dé €\n".encode("cp1252") + "bare(⟨1⟩)".encode()) == [((1,),)]


def test_a_binary_file_is_refused_at_its_first_stray_byte():
    with pytest.raises(InstanceError, match="f:2:4: this is not UTF-8 text: save it as UTF-8"):
        read(b"PK\3\4\n\0\0\0\xe9")


def test_places_are_the_same_in_any_order():
    text = "ab\n\ncde\nf"
    places = [(1, 1), (1, 2), (1, 3), (2, 1), (3, 1), (3, 2), (3, 3), (3, 4), (4, 1), (4, 2)]
    shared = Source("f", text)
    for offsets in product(range(len(places)), repeat=2):
        assert [shared.place(at)[1:] for at in offsets] == [places[at] for at in offsets]


def test_a_file_past_the_limit_is_refused_unread(tmp_path, monkeypatch):
    path = tmp_path / "huge"
    with path.open("wb") as sparse:
        sparse.truncate(source.MAX_BYTES + 1)
    monkeypatch.delattr(Source, "of_stream")
    with pytest.raises(LimitError, match="larger than the limit of 256 MiB"):
        Source.of_file(path)


def test_a_stream_is_read_no_further_than_the_limit(monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 2**20)
    stream = io.BytesIO(bytes(8 * 2**20))
    with pytest.raises(LimitError):
        Source.of_stream(stream, "<stdin>")
    assert stream.tell() == 2 * 2**20
