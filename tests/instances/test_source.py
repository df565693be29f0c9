import io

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


def test_another_encoding_is_refused_at_its_first_byte():
    with pytest.raises(InstanceError, match="f:2:4: this is not UTF-8 text: save it as UTF-8"):
        read("bare(<1>)\n% dé".encode("cp1252"))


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
