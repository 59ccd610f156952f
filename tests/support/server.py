"""Runs `cluegraph serve` for the tests, on a free loopback port."""

import http.client
import json
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from urllib.parse import unquote, urlencode, urlsplit

from tests.support.command import COMMAND, CommandTest

PATIENCE = 120  # seconds; only a test that fails waits this long


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def json(self):
        return json.loads(self.body)

    def notices(self):
        return json.loads(unquote(self.headers.get("Cluegraph-Notices", "[]")))


def read_answer(connection):
    try:
        response = connection.getresponse()
        return Answer(response.status, response.headers, response.read())
    finally:
        connection.close()


class Server:
    def __init__(self, words, environment, folder):
        self.log = tempfile.TemporaryFile("w+")
        self.process = subprocess.Popen([COMMAND, "serve", "--port", "0", *words], text=True,
                                        stdout=subprocess.PIPE, stderr=self.log, env=environment,
                                        cwd=folder)
        self.url = self.process.stdout.readline().strip()
        self.port = urlsplit(self.url).port

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def begin(self, route, query=(), method="GET", body=None, headers=None):
        """Sends a request, and leaves its answer for read_answer."""
        path = route if route.startswith("/") else f"/api/v1/{route}"
        text = query if isinstance(query, str) else urlencode(query, doseq=True)
        connection = self.connect()
        connection.request(method, f"{path}?{text}", body, headers or {})
        return connection

    def get(self, route, query=(), **options):
        return read_answer(self.begin(route, query, **options))

    def post(self, route, body, query=(), **options):
        text = json.dumps(body).encode() if isinstance(body, dict) else body
        return self.get(route, query, method="POST", body=text, **options)

    def await_job(self, name, running=True):
        deadline = time.monotonic() + PATIENCE
        while (progress := self.get("progress", {"job": name}).json())["running"] != running:
            assert time.monotonic() < deadline, f"the job {name} is still as it was"
            time.sleep(0.02)
        return progress

    def stop(self):
        """Gives the exit code and standard error."""
        self.process.terminate()
        self.process.communicate(timeout=PATIENCE)
        with self.log:
            self.log.seek(0)
            return self.process.returncode, self.log.read()


class ServerTest(CommandTest):
    def serve(self, *arguments):
        """Each server must end cleanly on SIGTERM, which is also how sanitizers get their say."""
        words = [str(argument) for argument in arguments]
        server = Server(words, self.environment(words), self.folder)

        def stop():
            code, log = server.stop()
            self.assertEqual(code, 0, log)
        self.addCleanup(stop)
        return server

    def silent_endpoint(self):
        """It takes connections and never answers, so a request that fetches stays running."""
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        return f"http://127.0.0.1:{listener.getsockname()[1]}/sparql"

    def assertRefused(self, answer, status, words=""):
        self.assertEqual(answer.status, status, answer.body)
        self.assertEqual(answer.json()["error"]["status"], status)
        self.assertIn(words, answer.json()["error"]["message"])
