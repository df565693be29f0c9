"""What `serve` refuses, short of starting the whole site."""

import asyncio
import socket
import sys
import time
from contextlib import closing

import pytest
from starlette.requests import Request

from graphmodel.cli import run
from graphmodel.errors import LimitError
from graphmodel.serve.server import _Site
from graphmodel.serve.workers import Workers


def test_a_heavy_form_gets_a_message_and_its_worker_is_replaced():
    def answer(question):
        return question if question == "light" else time.sleep(3600)

    async def receive():
        return {"type": "http.request", "body": b"instance=heavy"}

    headers, place = [(b"host", b"localhost")], {"path": "seek.html"}
    scope = {"type": "http", "method": "POST", "headers": headers, "path_params": place}
    with closing(Workers(lambda: answer, 1)) as workers:
        response = asyncio.run(_Site(workers, 0.1).respond(Request(scope, receive)))
        assert response.status_code == 503 and b"over 0.1 s" in response.body
        assert workers.ask("light", 120) == "light"
    with pytest.raises(LimitError, match="has ended"):
        workers.ask("light", 120)


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped on Linux")
def test_a_worker_has_a_cap_on_memory():
    def fits(size):
        try:
            return len(bytes(size)) == size
        except MemoryError:
            return False

    with closing(Workers(lambda: fits, 1)) as workers:
        assert [workers.ask(size, 120) for size in (1 << 30, 1 << 20)] == [False, True]


def test_a_port_in_use_is_a_plain_error(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert run(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "give another --port" in capsys.readouterr().err


def test_without_the_extra_it_says_what_to_install(monkeypatch, capsys):
    for name in [name for name in sys.modules if name.startswith("graphmodel.serve")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert run(["serve"]) == 2
    assert 'pip install ".[serve]"' in capsys.readouterr().err
