"""The HTTP side: who may ask, how much, and for how long. The work is done in other processes."""

import asyncio
import os
import socket
from collections import OrderedDict
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from functools import partial
from http import HTTPStatus
from pathlib import Path
from urllib.parse import parse_qsl

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from graphmodel.errors import GraphModelError, LimitError
from graphmodel.language.constraint import Constraint
from graphmodel.serve.answers import Answer, Answerer, Question
from graphmodel.serve.workers import Workers
from graphmodel.site.pages import static_files

LOOPBACK = "127.0.0.1"
WORKERS = 2
"""While one is held by a heavy instance, the other answers."""
MOST_BYTES = 50_000
"""The largest form, as encoded. A link holds the same text, and uvicorn takes 64 KiB of one."""
PAGE_SECONDS, UPLOAD_SECONDS = 60, 10
KEPT_BYTES = 64 << 20
TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
HEADERS = {
    "Cache-Control": "no-cache",
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Site:
    """Answers every request, and keeps the figures of the latest answers for their pages."""

    def __init__(self, workers: Workers, seconds: float) -> None:
        self._workers, self._seconds = workers, seconds
        self._static = static_files()
        self._figures: OrderedDict[str, bytes] = OrderedDict()
        self._kept = 0

    async def respond(self, request: Request) -> Response:
        path = request.path_params["path"] or "index.html"
        content, status, _ = _foreign(request) or await self._answer(request, path)
        kind = TYPES[path.rpartition(".")[2]] if status is HTTPStatus.OK else "text/plain"
        return Response(content, status, HEADERS, kind)

    async def _answer(self, request: Request, path: str) -> Answer:
        if request.method != "POST":
            known = self._static.get(path) or self._figures.get(path)
            return Answer(known) if known else await self._ask(Question(path), PAGE_SECONDS)
        try:
            body = await asyncio.wait_for(_body(request), UPLOAD_SECONDS)
        except (TimeoutError, ClientDisconnect):
            return Answer.refusal(HTTPStatus.REQUEST_TIMEOUT, "The form did not arrive.")
        if body is None:
            message = f"This is over {MOST_BYTES:,} bytes as sent. Use the command line."
            return Answer.refusal(HTTPStatus(413), message)
        fields = dict(parse_qsl(body.decode(errors="replace")))
        return await self._ask(Question(path, fields), self._seconds)

    async def _ask(self, question: Question, seconds: float) -> Answer:
        try:
            answer: Answer = await run_in_threadpool(self._workers.ask, question, seconds)
        except LimitError as error:
            return Answer.refusal(HTTPStatus.SERVICE_UNAVAILABLE, error)
        for path, svg in answer.figures.items():
            self._kept += len(svg) - len(self._figures.pop(path, b""))
            self._figures[path] = svg
        while self._kept > KEPT_BYTES:
            self._kept -= len(self._figures.popitem(last=False)[1])
        return answer


def _foreign(request: Request) -> Answer | None:
    """Refuse what another site sends, under its own origin or a name that it points here.

    Any port is taken, since a tunnel may change it.
    """
    host = request.headers.get("host", "")
    if host.partition(":")[0].lower() not in (LOOPBACK, "localhost"):
        return Answer.refusal(HTTPStatus.FORBIDDEN, f"Ask for {LOOPBACK} or localhost.")
    if request.headers.get("origin") not in (None, f"http://{host}"):
        return Answer.refusal(HTTPStatus.FORBIDDEN, "Only this site's own pages may ask.")
    return None


async def _body(request: Request) -> bytes | None:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > MOST_BYTES:
            return None
    return body


class _Server(uvicorn.Server):
    def __init__(self, workers: Workers, seconds: float) -> None:
        route = Route("/{path:path}", _Site(workers, seconds).respond, methods=["GET", "POST"])
        application = Starlette(routes=[route])
        super().__init__(
            uvicorn.Config(application, log_level="warning", ws="none", lifespan="off")
        )
        self._workers = workers

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._workers.close()  # first, or it would wait for a heavy instance
        await super().shutdown(sockets)


@contextmanager
def listening(port: int) -> Iterator[socket.socket]:
    """Give a socket on the loopback address; port 0 is any that is free."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise GraphModelError(
            f"cannot listen on port {port}: {cause}; give another --port, or 0 for any"
        ) from None
    with listener:
        yield listener


def serve(
    listener: socket.socket, own: Mapping[Constraint, tuple[Path, str]], seconds: float
) -> None:
    """Serve the site until interrupted, with so many `seconds` for each form that is sent."""
    with closing(Workers(partial(Answerer, own), WORKERS)) as workers:
        _Server(workers, seconds).run([listener])
