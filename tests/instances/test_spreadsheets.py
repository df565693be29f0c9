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
    tasks, _ = read(content)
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
        ("4\n\n5\n", "@t.csv", (4, 5)),
        ("x,y\n", "@t.csv:y", ()),
    ],
)
def test_one_column(read, content, reference, values):
    assert read(content, f"alldifferent({reference})") == (values,)


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        ("alldifferent(@t.csv)", "choose one, as in @t.csv:job"),
        ("alldifferent(@t.csv:heigth)", "no column is named heigth"),
        ("alldifferent(@tt.csv)", "there is no file tt.csv"),
        ("alldifferent(@.)", "cannot read ."),
        ("cumulative(@t.csv:origin, 8)", "@t.csv:origin is one column"),
        ("cumulative(<>, @t.csv)", "LIMIT: expected an integer, got @t.csv"),
    ],
)
def test_wrong_references(read, instance, message):
    assert message in read(TASKS, instance)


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
    (values,) = read("var\n2\n3\n\n\n\n7\n8\n9\n10", "alldifferent(@t.csv)")
    assert values == tuple(values.labels.labels) == (2, 3, 7, 8, 9, 10)


def test_no_file_is_read_unless_allowed(read):
    (found,) = read_instances(Source.of_text("alldifferent(@t.csv)"), lookup)
    assert "@FILE is read only in an instance that is a command's argument" in found.message
    assert "@FILE is read only" in read(TASKS, files=False)
