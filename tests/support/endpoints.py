"""Real SPARQL engines on loopback, and the comparison of a crawl with an import."""

import itertools
import json
import os
import signal
import socket
import subprocess
import tempfile
import time
import urllib.parse
import urllib.request
from pathlib import Path

from tests.support.command import COMMAND, ROOT

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_ports(count):
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [one.getsockname()[1] for one in sockets]
    for one in sockets:
        one.close()
    return ports


def post(url, accept="*/*", **form):
    request = urllib.request.Request(url, urllib.parse.urlencode(form).encode(), {"Accept": accept})
    with DIRECT.open(request) as response:
        return response.read()


class Engine:
    url = ""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


class Virtuoso(Engine):
    def __init__(self, *files, max_rows=1000, max_seconds=120):
        self.scratch = tempfile.TemporaryDirectory(prefix="cluegraph-virtuoso-")
        port, sql_port = free_ports(2)
        self.url = self.script("start", "--port", port, "--sql-port", sql_port,
                               "--max-rows", max_rows, "--max-seconds", max_seconds, *files)

    def script(self, *words):
        command = [ROOT / "scripts/endpoint.sh", *map(str, words), "--state", self.scratch.name]
        return subprocess.check_output(command, text=True).strip()

    def stop(self):
        self.script("stop")
        self.scratch.cleanup()


class Oxigraph(Engine):
    def __init__(self, file):
        self.process = subprocess.Popen(["node", ROOT / "tests/support/oxigraph.mjs", file],
                                        stdout=subprocess.PIPE, text=True)
        self.url = f"http://127.0.0.1:{int(self.process.stdout.readline())}/sparql"

    def update(self, text):
        post(self.url, update=text)

    def stop(self):
        self.process.terminate()
        self.process.communicate()


def clean_environment():
    return {name: value for name, value in os.environ.items()
            if not name.startswith("CLUEGRAPH") and not name.lower().endswith("_proxy")}


class Cache:
    """Runs the command on one cache: at `endpoint` if one is given, and otherwise offline."""

    def __init__(self, folder, *options):
        self.folder = Path(folder)
        self.options = options

    def command(self, words, endpoint):
        source = ["--endpoint", endpoint] if endpoint else ["--offline"]
        return [COMMAND, "--cache", *map(str, [self.folder, *source, *self.options, *words])]

    def run(self, *words, endpoint=None, status=0, variables=None, **options):
        done = subprocess.run(self.command(words, endpoint), capture_output=True, encoding="utf-8",
                              env=clean_environment() | (variables or {}), check=False, **options)
        if status is not None and done.returncode != status:
            raise AssertionError(f"{words} gave {done.returncode}, not {status}:\n{done.stderr}")
        return done

    def json(self, *words, **options):
        return json.loads(self.run(*words, "--format", "json", **options).stdout)

    def triples(self):
        return set(self.run("dump").stdout.splitlines())

    def interrupt(self, *words, endpoint, when, how=signal.SIGKILL):
        """Sends a signal as soon as when() holds. False if the command had ended by then."""
        with subprocess.Popen(self.command(words, endpoint), env=clean_environment(),
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and not when():
                time.sleep(0.001)
            process.send_signal(how)
            return process.wait() == -how

    def all_pairs(self, people):
        """For each pair, all that an answer says about the graph's links."""
        pairs = "".join(f"{a}\t{b}\n" for a, b in itertools.combinations(people, 2))
        lines = self.run("path", "--pairs", "-", "--format", "json", input=pairs, status=None)
        answers = [essence(json.loads(line)) for line in lines.stdout.splitlines()]
        if len(answers) != pairs.count("\n"):
            raise AssertionError(f"some pairs have no answer:\n{lines.stderr}")
        return answers


def essence(result):
    """A path result less the coordinates, which Virtuoso rounds."""
    routes = [(path["score"], path["links"],
               [(node["iri"], node["label"], node["kind"]) for node in path["nodes"]])
              for path in result["paths"]]
    return result["path_count"], result["complete"], routes
