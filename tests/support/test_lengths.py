import pytest

from graphmodel import GraphModelError
from graphmodel.support.lengths import width_in_points


@pytest.mark.parametrize("text", ["5.08cm", "50.8mm", "2in", "144pt", " 2. IN "])
def test_every_unit_gives_points(text):
    assert width_in_points(text) == pytest.approx(144)


@pytest.mark.parametrize("text", ["12.2", 12.2, "", "cm", "12,2cm", "-5cm", "1e2mm", "12px"])
def test_a_width_needs_a_number_and_a_unit(text):
    with pytest.raises(GraphModelError, match="a number and a unit"):
        width_in_points(text)


@pytest.mark.parametrize("text", ["0cm", "39mm", "201cm", "9" * 400 + "in"])
def test_a_width_is_one_that_a_page_can_have(text):
    with pytest.raises(GraphModelError, match="from 4cm to 200cm"):
        width_in_points(text)
