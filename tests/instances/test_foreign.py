import pytest
from instances.samples import read

FILES = {
    "FlatZinc": [
        "predicate fzn_all_different_int(array [int] of var int: x);\n"
        "var 1..3: X_INTRODUCED_0_;\nconstraint fzn_all_different_int(x);\nsolve satisfy;",
        "var 1..3: x :: output_var;\nconstraint int_ne(x, 2);\nsolve satisfy;",
    ],
    "a MiniZinc model": [
        'include "alldifferent.mzn";\nconstraint\nalldifferent([1, 2]);\nsolve satisfy;',
        "% queens\nint: n = 3;\narray[1..n] of var 1..n: q;",
        "constraint alldifferent([1, 2, 3]);",
    ],
    "MiniZinc data (.dzn)": [
        "% data\nn = 3;\nd = [1, 2, 3];\nm = array2d(1..1, 1..2, [1, 2]);",
        "m = [| 1, 2\n     | 3, 4 |];",
        "x = [1, 2, 3];\n----------\n",
    ],
    "XCSP3": [
        '<?xml version="1.0"?>\n<instance format="XCSP3" type="CSP">\n<variables/>\n'
        "<constraints><allDifferent> x[] </allDifferent></constraints></instance>",
        "<instantiation><list> x y </list><values> 1 2 </values></instantiation>",
        "<allDifferent> x1 x2 </allDifferent>",
    ],
    "TSPLIB": ["NAME : t\nTYPE : TOUR\nTOUR_SECTION\n1\n2\n-1\nEOF"],
    "a SICStus Prolog program": [":- use_module(library(clpfd)).\nrun(X) :- all_distinct(X)."],
}


@pytest.mark.parametrize(("name", "text"), [(name, text) for name in FILES for text in FILES[name]])
def test_one_error_names_the_format_and_what_is_read(name, text):
    (error,) = read(text)
    assert f": this is {name}, which graphmodel does not read; it reads instances in" in error


@pytest.mark.parametrize("between", [" ", "\n", "\n  "])
def test_task_terms(between):
    tasks = f"[task(0, 2, 2, 1, 1),{between}task(S, 2, E, 1, _)]"
    assert read(f"nodes({tasks}, [limit(2)]).\nbare(<1>)") == [
        "1:8: nodes: NODES: task(...) is a term of SICStus Prolog, which is not read; "
        "write an item in the catalogue's notation, as index-1 succ-2",
        ((1,),),
    ]


@pytest.mark.parametrize("title", ["n = 3;", "constraint tests (today)", "% solve satisfy;"])
def test_a_title_that_looks_foreign_hides_no_instance(title):
    assert read(f"{title}\nbare(<1>)")[-1] == ((1,),)
