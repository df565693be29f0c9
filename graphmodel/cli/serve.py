"""`graphmodel serve`."""

from typing import Annotated

import typer

from graphmodel.cli.common import Spec


def command(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 is any that is free.")
    ] = 8000,
    time_limit: Annotated[
        float,
        typer.Option(min=0.1, max=3600, metavar="SECONDS", help="The most for one instance."),
    ] = 10,
    spec: Spec = None,
) -> None:
    """Serve the catalogue to this machine's browser, with examples to edit."""
    from graphmodel.serve.server import listening, serve
    from graphmodel.specs import load_bindings

    own = load_bindings(spec or ())
    with listening(port) as listener:
        address = "http://{}:{}/".format(*listener.getsockname())
        print(f"open {address} (Ctrl-C stops the server)", flush=True)
        serve(listener, own, time_limit)
