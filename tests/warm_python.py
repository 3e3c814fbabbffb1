"""A Python that has already done its imports, for tests that start hundreds of programs.

A toy job spends most of its time on imports. So a server does them once, and forks for each
program. A program is then no child of its caller, and keeps the server's limits, encodings and
hash seed. Tests of those take the real Python, as does the run that the others are compared with.

    warm_python.py FOLDER                serve, and write the command FOLDER/python
    FOLDER/python SCRIPT [ARGUMENT...]   or -m MODULE, as the real one
"""

import json
import os
import signal
import socket
import sys
from pathlib import Path

IMPORTS = [
    "matplotlib.backends.backend_pdf",
    "matplotlib.backends.backend_svg",
    "reorderlab.cli.export",
    "reorderlab.cli.run",
    "reorderlab.cli.translate",
    "reorderlab.experiment.job",
    "reorderlab.experiment.run.publishing",
    "reorderlab.report.page",
    "reorderlab.tune.loop",
    "sacrebleu",
    "sacremoses",
    "sklearn.linear_model",
]


def ask(folder, arguments):
    """Lend the server our streams, and end as the program does."""
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(f"{folder}/socket")
        socket.send_fds(server, [b"\n"], [0, 1, 2])
        server.sendall(f"{json.dumps([arguments, str(Path.cwd()), dict(os.environ)])}\n".encode())
        if code := server.recv(16):
            sys.exit(int(code))
    signal.raise_signal(signal.SIGKILL)  # It died without a word.


def serve(folder):
    import gc
    import importlib
    import shlex
    import socketserver

    class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
        def finish_request(self, client, _):
            for number, stream in enumerate(socket.recv_fds(client, 1, 3)[1]):
                os.dup2(stream, number)
                os.close(stream)
            sys.executable = str(command)  # A workflow's jobs are warm too.
            code = run(*json.loads(client.makefile().readline()))
            sys.stdout.flush()
            client.sendall(str(code).encode())

        def service_actions(self):
            super().service_actions()
            if os.getppid() != tests:  # They were killed.
                sys.exit()

    tests, command = os.getppid(), Path(folder, "python")
    asking = shlex.join([sys.executable, "-S", __file__, folder])
    command.write_text(f'#!/bin/sh\nexec {asking} "$@"\n')
    command.chmod(0o700)
    for name in IMPORTS:
        importlib.import_module(name)
    gc.freeze()  # A collection would copy every page into each fork.
    with Server(f"{folder}/socket", None) as server:
        print(command, flush=True)
        server.serve_forever()


def run(arguments, folder, environment):
    """The program's exit code."""
    import runpy
    import traceback

    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    try:
        if arguments[0] == "-m":
            sys.argv, sys.path[0] = arguments[1:], folder
            runpy.run_module(arguments[1], run_name="__main__", alter_sys=True)
        else:
            sys.argv, sys.path[0] = arguments, str(Path(arguments[0]).parent)
            runpy.run_path(arguments[0], run_name="__main__")
    except SystemExit as stop:
        return stop.code or 0
    except Exception:
        traceback.print_exc()
        return 1
    return 0


if __name__ == "__main__":
    if len(sys.argv) > 2:
        ask(sys.argv[1], sys.argv[2:])
    else:
        serve(sys.argv[1])
