import pytest

from graphmodel import lookup
from graphmodel.instances import spreadsheets
from graphmodel.instances.reading import read_instances
from graphmodel.instances.source import ReadError, Source

TASKS = "job,origin,duration,height\nsäge,1,3,1\nsand,1200,9,2\n"
ITEMS = ((1, 3, 4, 1), (1200, 9, 1209, 2))


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Save a file, and return the arguments of an instance that names it, or the error."""
    monkeypatch.chdir(tmp_path)

    def read(content, instance="cumulative(@t.csv, 8)", name="t.csv", files=True, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        options.setdefault("warn", lambda doubt: pytest.fail(doubt.message))
        (found,) = read_instances(Source.of_text(instance), lookup, files=files, **options)
        return found.message if isinstance(found, ReadError) else found.values

    return read


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        *((TASKS.replace(",", each), [2, 3]) for each in [",", ";", "\t", "|", ", ", "  ", ":"]),
        *((TASKS.encode(each), [2, 3]) for each in ["utf-8-sig", "utf-16", "cp1252"]),
        *((TASKS.replace("\n", each), [2, 3]) for each in ["\r\n", "\r", ",,\n"]),
        ("Height\nMay, as planned\n\n" + TASKS, [5, 6]),
        (TASKS.replace("\n", "\n\n,,,\n"), [4, 7]),
        ("sep=~\n" + TASKS.replace(",", "~"), [2, 3]),
        (TASKS.replace("säge", '"saw,\nthen ""file"""'), [2, 3]),
        (" Height ;DURATION;origin\n1,0;3.00;1\n2;9E0;1\u00a0200\n", [2, 3]),
        ("origin,end,duration,height\n1,4,,TRUE\n1.2E+03,,9,2.0", [2, 3]),
    ],
)
def test_files_read_alike(read, content, rows):
    tasks, _ = read(content, warn=print)
    assert (tasks, list(tasks.labels.labels)) == (ITEMS, rows)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1200", "1.200", "row 3, column origin: 1.200 may be 1200 or 1.2"),
        ("1200", '"1,000"', "row 3, column origin: 1,000 may be 1000 or 1:"),
        ("1200", "1,200", "row 3 has 5 cells, and the header 4"),
        ("1200", "2.5", "row 3, column origin: expected an integer, got '2.5'"),
        ("1200", "#N/A", "row 3, column origin: expected an integer, got '#N/A'"),
        ("1200", "1.23457E+11", "row 3, column origin: 1.23457E+11 may have been rounded"),
        ("1200", "1..3", "row 3, column origin: expected an integer, got the domain 1..3"),
        ("9,2", "9", "row 3, column height: the cell is empty"),
        ("1200", "", "row 3: missing attribute origin and end"),
        ("säge", '"säge', "row 2: a cell opens with a quote"),
        ("säge", '"säge" 2', "row 2: a cell opens with a quote and has more after the next"),
        ("sand", "Total", "row 3 says 'Total'"),
        ("job", "origin", "row 1: two columns are named origin"),
        ("height", "load", "row 1: missing attribute end and height"),
        ("job,origin,duration,height", "a,b,c,d", "no column is named origin, duration"),
        (TASKS, "1,2,3\n", "no row names the columns"),
        (TASKS, "\n \n", "the file is empty"),
        (TASKS, "", "the file is empty"),
    ],
)
def test_faults_are_named_with_their_row(read, old, new, message):
    assert read(TASKS.replace(old, new)).startswith(f"cumulative: TASKS: t.csv: {message}")


@pytest.mark.parametrize(
    ("content", "reference", "values"),
    [
        (TASKS, "@t.csv:Duration", (3, 9)),
        ("Shift\n\nname;shift\nAnn;2\nshift;3", "@t.csv:shift", (2, 3)),
        (",shift,kind\n0,2,day\n1,3,shift", "@t.csv:shift", (2, 3)),
        ("day,start (h)\n1,7", "@t.csv:start (h)", (7,)),
        ('x,"a, b"\n1,7', "@'t.csv':\"a, b\"", (7,)),
        ("x,var\n1,7", "@t.csv", (7,)),
        ("4\n5\n\n  \n", "@t.csv", (4, 5)),
        ("region,2023,2024\nnorth,4,7", "@t.csv:2024", (7,)),
        (",0,1\n0,4,7", "@t.csv:1", (7,)),
        ("Week 12\n;0\n0;4", "@t.csv:0", (4,)),
        ("staff,1,2\n101,4,7", "@t.csv:staff", (101,)),
        ("a,b\n1,2\n\nx,y\n3,4", "@t.csv:y", (4,)),
        ("LIMIT = 8;;\nx;y\n3;4", "@t.csv:y", (4,)),
        pytest.param(f"note,x\n{'n' * 140_000},7", "@t.csv:x", (7,), id="long cell"),
    ],
)
def test_one_column(read, content, reference, values):
    assert read(content, f"alldifferent({reference})") == (values,)


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        ("alldifferent(@t.csv)", "choose one, as in @t.csv:origin"),
        ("alldifferent(@t.csv:heigth)", "no column is named heigth"),
        ("alldifferent(@tt.csv)", "there is no file tt.csv"),
        ("alldifferent(@.)", "cannot read ."),
        ("cumulative(@t.csv:origin, 8)", "@t.csv:origin is one column"),
        ("cumulative(<>, @t.csv)", "LIMIT: expected an integer, got @t.csv"),
    ],
)
def test_wrong_references(read, instance, message):
    assert message in read(TASKS, instance)


ROSTER = "staff,mon,tue,wed,thu\n101,1,1,1,1\n102,0,1,0,0\n103,1,0,0,1\n"


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("x = [1, 2, 2];\n", "MiniZinc data"),
        ("% solution\nx = [\n1,\n2,\n2];\n----------\n", "MiniZinc data"),
        ("n = 3;\nx = array1d(1..3, [1, 2, 2]);", "MiniZinc data"),
        ("x = [1, 2, 2]", "MiniZinc data"),
        ("array[1..3] of var 1..3: x;", "a MiniZinc model"),
        ('{ "x" : [1, 2, 2] }', "JSON"),
        ('[\n  {\n    "x" : 1\n  }\n]', "JSON"),
        ("[1, 2, 2]\n", "JSON"),
        ("x: [1, 2, 2]", "YAML"),
        ("x:\n  - 1\n  - 2", "YAML"),
        ("<instantiation><list> x </list><values> 1 </values></instantiation>", "XCSP3"),
        ('<?xml version="1.0"?>\n<data><row> x </row></data>', "XML"),
        ("NAME : x\nTOUR_SECTION\n1\n2\n-1\n", "TSPLIB"),
        ("PRECEDENCE RELATIONS:\njobnr. x\n1 2", "PSPLIB"),
        ("alldifferent( x , <1, 2>)", "the catalogue's notation"),
    ],
)
@pytest.mark.parametrize("column", ["", ":x", ":TOUR_SECTION"])
def test_another_format_is_refused_by_name(read, content, name, column):
    assert f"t.csv: this is {name}" in read(content, f"alldifferent(@t.csv{column})")


@pytest.mark.parametrize(
    ("content", "column", "row", "columns"),
    [
        (ROSTER, "101", 2, ["staff", "mon", "tue", "wed", "thu"]),
        (ROSTER, "103", 4, ["staff", "mon", "tue", "wed", "thu"]),
        (ROSTER, "1", 2, ["staff", "mon", "tue", "wed", "thu"]),
        ("Week 12,,\n,mon,tue\n101,0,1\n102,1,0", "101", 3, ["", "mon", "tue"]),
        ("staff,mon,tue\nann,E,L\nbob,E,E", "bob", 3, ["staff", "mon", "tue"]),
        ("staff,1,2\n101,3,4\n102,5,6", "101", 2, ["staff", "1", "2"]),
        ("staff,mon\n\n101,1\n102,0", "101", 3, ["staff", "mon"]),
        ("101,1,1\n102,0,1", "101", 1, None),
        ("3,1,2\n2,3,1", "1", 1, None),
        ("5\n6\n7", "6", 2, None),
        ("x,1,2,2", "x", 1, None),
        ("x;1;2;3", "x", 1, None),
        ("x 1 2 2", "x", 1, None),
        ("x,1..3,TRUE", "x", 1, None),
        ("y,4,5\nx,1,2", "x", 2, None),
        ("x,1,2\ny,4,5", "x", 1, None),
    ],
)
def test_a_row_of_data_is_no_header(read, content, column, row, columns):
    message = read(content, f"alldifferent(@t.csv:{column})")
    assert f"row {row} has {column} among data, and is no header" in message
    assert columns is None or message.endswith(f"the columns are {columns}")


@pytest.mark.parametrize(
    ("content", "column", "values", "warning"),
    [
        ("x,y\n", ":y", (), "no row follows the header in row 1"),
        ("region,2023,2024\n", ":2023", (), "no row follows the header in row 1"),
        ("0,1,2\n4,5,6", ":1", (5,), "row 1 is read as the header, though it may be data"),
        (",Mon,Tue\nstaff,1,2\nann,4,5", ":1", (4,), "row 2 is read as the header"),
        ("Author,Ann\n\nregion,2023\nnorth,4", ":2023", (4,), "row 3 is read as the header"),
        ("5\n\n7\n", "", (5, 7), "row 2 is empty: that is read as no item"),
        ("x,y\n,\n5,1\n,\n7,2\n,\n", ":x", (5, 7), "row 2 is empty (the first of 2)"),
    ],
)
def test_a_second_reading_is_told(read, content, column, values, warning):
    doubts = []
    assert read(content, f"alldifferent(@t.csv{column})", warn=doubts.append) == (values,)
    (doubt,) = map(str, doubts)
    assert doubt.startswith(f"<argument>:1:14: t.csv: {warning}")


@pytest.mark.parametrize(
    ("content", "row"),
    [('value\n5\n""\n7\n', 3), ('5.0\n""\n7.0\n', 2), ('""\n5\n', 1), ('value\n5\n" "', 3)],
)
def test_a_missing_value_in_a_lone_column_is_an_error(read, content, row):
    message = read(content, "element(2, @t.csv, 7)")
    assert message.endswith(f"row {row}, column value: the cell is empty")


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (TASKS, "t.csv"),
        ('Plan,,\nwho,"start: day",x\nann,1,2', "t.csv"),
        ("who;x;x;load (kg, net)\nann;3;4;1", "a, b.csv"),
        ('who,"the ""a"", b"\nann,1', "t.csv"),
    ],
)
def test_the_column_that_is_suggested_can_be_pasted(read, content, name):
    hint = read(content, f'alldifferent(@"{name}")', name).partition("choose one, as in ")[2]
    assert read(content, f"alldifferent({hint})", name)[0][0] == 1


def test_a_name_is_not_notation(read):
    name = "plan – #2 (copy).csv"
    assert read(TASKS, f"cumulative(LIMIT=8, TASKS=@{name})  % a@b", name) == (ITEMS, 8)


def test_columns_within_a_collection(read):
    found = read(TASKS, "k_alldifferent(<@t.csv:origin, @t.csv:height>)")
    assert found == (((1, 1200), (1, 2)),)


def test_cells_hold_sets_and_domains(read):
    nodes = 'index,succ\n1,"{2, 3}"\n2,3\n3,\n'
    assert read(nodes, "dag(@t.csv)") == (((1, {2, 3}), (2, {3}), (3, set())),)
    assert repr(read('var\n1..3\n"{1,5}"', "alldifferent(@t.csv)", domains=True)) == (
        "((1..3, {1, 5}),)"
    )


def test_rows_keep_their_numbers_across_batches(read, monkeypatch):
    monkeypatch.setattr(spreadsheets, "BATCH", 2)
    (values,) = read("var\n2\n3\n\n\n\n7\n8\n9\n10", "alldifferent(@t.csv)", warn=print)
    assert values == tuple(values.labels.labels) == (2, 3, 7, 8, 9, 10)


def test_no_file_is_read_unless_allowed(read):
    (found,) = read_instances(Source.of_text("alldifferent(@t.csv)"), lookup)
    assert "@FILE is read only in an instance that is a command's argument" in found.message
    assert "@FILE is read only" in read(TASKS, files=False)
