import subprocess
import sys

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
def test_a_limit_on_the_process_counts():
    program = (
        "from graphmodel.support.memory import memory_limit; from resource import *; "
        "cap = memory_limit() - 4096; setrlimit(RLIMIT_AS, (cap, cap)); "
        "assert memory_limit() == cap < 1 << 40"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
