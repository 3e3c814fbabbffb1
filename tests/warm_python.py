"""A Python that has already imported the libraries, for tests that start hundreds of programs.

A toy job spends most of its time on imports. So a server imports the libraries once, and forks for
each program. Our own modules are imported anew in each. A program is no child of its caller, and
keeps the server's limits, encodings and hash seed: tests of those take the real Python.

    warm_python.py FOLDER                serve, and write the command FOLDER/python
    FOLDER/python SCRIPT [ARGUMENT...]   or -m MODULE, as the real one
"""

import json
import os
import socket
import sys
from pathlib import Path

LIBRARIES = [
    "matplotlib.figure",
    "pandas",
    "pydantic.main",
    "sacrebleu",
    "sacremoses",
    "scipy.optimize",
    "sklearn.linear_model",
    "snakemake.cli",
]


def ask(folder, arguments):
    """Lend the server our streams, and end as the program does."""
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(f"{folder}/socket")
        socket.send_fds(server, [b"\n"], [0, 1, 2])
        server.sendall(f"{json.dumps([arguments, str(Path.cwd()), dict(os.environ)])}\n".encode())
        code = int(server.recv(16))
    if code < 0:
        os.kill(os.getpid(), -code)
    sys.exit(code)


def serve(folder):
    import gc
    import importlib
    import multiprocessing
    import shlex
    import socketserver

    class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
        def finish_request(self, client, _):
            streams = socket.recv_fds(client, 1, 3)[1]
            request = json.loads(client.makefile().readline())
            fork = multiprocessing.get_context("fork")
            program = fork.Process(target=become, args=(str(command), streams, *request))
            program.start()
            program.join()
            client.sendall(str(program.exitcode).encode())

        def service_actions(self):
            super().service_actions()
            if os.getppid() != tests:  # They were killed.
                sys.exit()

    tests, command = os.getppid(), Path(folder, "python")
    asking = shlex.join([sys.executable, "-S", __file__, folder])
    command.write_text(f'#!/bin/sh\nexec {asking} "$@"\n')
    command.chmod(0o700)
    for name in LIBRARIES:
        importlib.import_module(name)
    gc.freeze()  # A collection would copy every page into each fork.
    with Server(f"{folder}/socket", None) as server:
        print(command, flush=True)
        server.serve_forever()


def become(command, streams, arguments, folder, environment):
    import runpy

    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.executable = command  # A workflow's jobs are warm too.
    if arguments[0] == "-m":
        sys.argv, sys.path[0] = arguments[1:], folder
        runpy.run_module(arguments[1], run_name="__main__", alter_sys=True)
    else:
        sys.argv, sys.path[0] = arguments, str(Path(arguments[0]).parent)
        runpy.run_path(arguments[0], run_name="__main__")


if __name__ == "__main__":
    if len(sys.argv) > 2:
        ask(sys.argv[1], sys.argv[2:])
    else:
        serve(sys.argv[1])
