"""A loopback proxy that counts the requests to a real endpoint, and spoils some of the replies."""

import gzip
import json
import math
import random
import signal
import threading
import time
import urllib.error
import urllib.parse
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.etree import ElementTree

from tests.support.endpoints import Engine, post

MAX_REPLY = 1 << 20
# What the crawler must be told, so that these faults soon pass its limits.
FAULT_OPTIONS = {"oversize": ("--max-reply", MAX_REPLY), "stall": ("--request-timeout", 3)}

PAGE = b"<!DOCTYPE html><html><body><h1>Web Site Under Maintenance</h1></body></html>"
TRACE = (b"\nSPARQL-QUERY: queryStr=SELECT\njava.util.concurrent.TimeoutException\n"
         b"\tat java.util.concurrent.FutureTask.get(FutureTask.java:205)\n")


def with_xml_rows(body, change):
    document = ElementTree.fromstring(body)
    results = document.find("{*}results")
    rows = [{binding.get("name"): {"type": binding[0].tag, "value": binding[0].text}
             for binding in result} for result in results]
    results.clear()
    for row in change(rows):
        result = ElementTree.SubElement(results, "result")
        for name, term in row.items():
            binding = ElementTree.SubElement(result, "binding", name=name)
            ElementTree.SubElement(binding, term["type"]).text = term["value"]
    return ElementTree.tostring(document)


def with_rows(body, change):
    if body.startswith(b"<"):
        return with_xml_rows(body, change)
    document = json.loads(body)
    document["results"]["bindings"] = change(document["results"]["bindings"])
    return json.dumps(document).encode()


def capped(body, chance):
    return with_rows(body, lambda rows: rows[:chance.randint(1, max(len(rows) - 1, 1))])


def cut_short(body, chance):
    """As a query that ran out of time: perhaps no rows at all, and counts that are too low."""
    def change(rows):
        for row in rows:
            if "n" in row:
                row["n"]["value"] = str(int(row["n"]["value"]) // 2)
        return rows[:chance.randint(0, len(rows) // 2)]
    return with_rows(body, change)


def with_illegal_iris(body, chance):
    def change(rows):
        iri = {"type": "uri", "value": 'http://example.org/a b"> } \\u0041\n'}
        return rows + [row | {"y" if "y" in row else "x": iri} for row in rows[:1]]
    return with_rows(body, change)


def respelt(body, chance):
    """Swaps the old and the new way to say that a literal has a datatype."""
    def change(rows):
        for term in (term for row in rows for term in row.values() if "datatype" in term):
            term["type"] = "literal" if term["type"] == "typed-literal" else "typed-literal"
        return rows
    return with_rows(body, change)


# Each gives a status, headers and a body. The handler itself acts out the last two.
FAULTS = {
    "silent_cap": lambda body, chance: (200, {}, capped(body, chance)),
    "cap": lambda body, chance: (200, {"X-SPARQL-MaxRows": 1000}, capped(body, chance)),
    "partial": lambda body, chance: (200, {"X-SQL-State": "S1TAT"}, cut_short(body, chance)),
    "partial_206": lambda body, chance: (206, {}, cut_short(body, chance)),
    "timeout_500": lambda *_: (500, {}, b"Virtuoso S1T00 Error SR171: Transaction timed out"),
    "timeout_429": lambda *_: (429, {}, b'{"exception": "Operation timed out"}'),
    "busy_429": lambda *_: (429, {"Retry-After": 1}, b"Too many requests"),
    "busy_503": lambda *_: (503, {"Retry-After": 1}, PAGE),
    "gateway_502": lambda *_: (502, {}, PAGE),
    "maintenance": lambda *_: (200, {"Content-Type": "text/html"}, PAGE),
    "java_trace": lambda body, _: (200, {}, body[:len(body) // 2] + TRACE),
    "redirect": lambda _, chance: (chance.choice([302, 303, 307]), {"Location": "/moved"}, b""),
    "typed_literal": lambda body, chance: (200, {}, respelt(body, chance)),
    "illegal_iri": lambda body, chance: (200, {}, with_illegal_iris(body, chance)),
    "oversize": lambda body, _: (200, {}, body + b" " * MAX_REPLY),
    "cut": lambda body, _: (200, {}, body),
    "stall": lambda body, _: (200, {}, body),
}


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_):
        pass

    def handle(self):
        try:
            super().handle()
        except OSError:  # the crawler hung up, or was killed
            pass

    def do_GET(self):
        self.serve(urllib.parse.urlsplit(self.path).query)

    def do_POST(self):
        self.serve(self.rfile.read(int(self.headers["Content-Length"])).decode())

    def serve(self, form):
        proxy = self.server.proxy
        query = urllib.parse.parse_qs(form).get("query", [""])[0]
        fault, chance = proxy.begin(self, query, len(form))
        try:
            status, headers, body = proxy.refuse(self) or proxy.answer(
                query, self.headers["Accept"], fault, chance)
        finally:
            proxy.end()
        if "gzip" in self.headers.get("Accept-Encoding", ""):
            headers, body = headers | {"Content-Encoding": "gzip"}, gzip.compress(body, 1)
        with proxy.lock:
            proxy.bytes_back += len(body)
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.close_connection = fault in ("cut", "stall")
        self.wfile.write(body[:len(body) // 2] if self.close_connection else body)
        if fault == "stall":
            self.rfile.read(1)


class Proxy(Engine):
    """Spoils `share` of the replies, by each of `faults` in turn. While `fixed` is set to a status,
    headers and a body, that is the answer to everything."""

    def __init__(self, upstream, faults=(), share=0.2, seed=1, tls=None):
        self.upstream, self.faults, self.share = upstream, list(faults), share
        self.chance = random.Random(seed)
        self.lock = threading.Lock()
        self.fixed = self.released = None
        self.held_from = math.inf
        self.requests, self.times, self.connections = [], [], set()
        self.queries, self.paths = [], []
        self.spoiled = self.busy = self.most_at_once = self.bytes_sent = self.bytes_back = 0
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.proxy = self
        if tls:
            self.server.socket = tls.wrap_socket(self.server.socket, server_side=True)
        self.url = f"http{'s' if tls else ''}://127.0.0.1:{self.server.server_port}/sparql"
        threading.Thread(target=self.server.serve_forever, args=[0.05], daemon=True).start()

    def begin(self, handler, query, size):
        with self.lock:
            self.queries.append(query)
            self.paths.append(handler.path)
            self.bytes_sent += size
            self.requests.append(handler.headers)
            self.times.append(time.monotonic())
            self.connections.add(handler.client_address)
            self.busy += 1
            self.most_at_once = max(self.most_at_once, self.busy)
            spoils = bool(self.faults) and self.chance.random() < self.share
            self.spoiled += spoils
            fault = self.faults[self.spoiled % len(self.faults)] if spoils else None
            chance, is_held = random.Random(self.chance.random()), len(self.times) > self.held_from
        if is_held:
            self.released.wait()
        return fault, chance

    def interrupt(self, cache, *words, after, how=signal.SIGKILL):
        """Answers `after` of a command's requests, and signals it while it waits for the next.
        False if it had ended by then."""
        self.released, self.held_from = threading.Event(), len(self.requests) + after
        try:
            return cache.interrupt(*words, endpoint=self.url, how=how,
                                   when=lambda: len(self.requests) > self.held_from)
        finally:
            self.released.set()

    def end(self):
        with self.lock:
            self.busy -= 1

    def refuse(self, handler):
        """A subclass gives a status, headers and a body to turn a request away."""
        return None

    def answer(self, query, accept, fault, chance):
        if self.fixed:
            return self.fixed
        try:
            body = post(self.upstream, accept, query=query)
        except urllib.error.HTTPError as refusal:
            return refusal.code, {}, refusal.read()
        return FAULTS[fault](body, chance) if fault else (200, {}, body)

    def stop(self):
        self.server.shutdown()
        self.server.server_close()
