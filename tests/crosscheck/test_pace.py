"""A test that is cut short gets nothing as wide again."""

from graphmodel.crosscheck.pace import Pace
from graphmodel.crosscheck.places import Extent


def test_a_ceiling_may_be_wider_than_a_float():
    def exhausted():
        raise MemoryError

    pace, wide = Pace(1, watched=False), Extent(3, 3, 0, 10**400)
    assert pace.run(exhausted, wide, far=True) is None
    assert not pace.takes(wide)
    assert pace.takes(wide._replace(high=10**399))
