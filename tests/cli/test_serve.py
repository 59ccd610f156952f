"""The HTTP API gives the commands' own output, and is as its OpenAPI file says."""

import json
import re

import jsonschema

from tests.support.server import ServerTest

EINSTEIN, CURIE, BOHR = "Albert Einstein", "Marie Curie", "Niels Bohr"
PAIR = {"from": EINSTEIN, "to": CURIE}
# A route, its parameters, and the same for the command.
QUESTIONS = [
    ("search", {"text": "curie", "limit": 2}, ["curie", "--limit", 2]),
    ("search", {"text": "zzzzzz"}, ["zzzzzz"]),
    ("show", {"name": "Kurt Gödel", "triples": ""}, ["Kurt Gödel", "--triples"]),
    ("path", PAIR | {"max-edges": "", "diverse": "false"}, [EINSTEIN, CURIE]),
    ("path", PAIR | {"max-edges": 1}, [EINSTEIN, CURIE, "--max-edges", 1]),
    ("path", PAIR | {"without": "places", "avoid": [BOHR, "Physics"], "rank": "closest"},
     [EINSTEIN, CURIE, "--without", "places", "--avoid", BOHR, "--avoid", "Physics",
      "--rank", "closest"]),
    ("network", {"name": [EINSTEIN, CURIE, BOHR]}, [EINSTEIN, CURIE, BOHR]),
    ("people", {"victims": "true"}, ["--victims"]),
    ("relations", {}, []),
    ("suspects", {"victim": CURIE, "top": 3}, [CURIE, "--top", 3]),
    ("plot", {"kind": "mystery", "victim": EINSTEIN, "seed": 7},
     ["mystery", EINSTEIN, "--seed", 7]),
    ("plot", PAIR | {"kind": "adventure", "length": "short"},
     ["adventure", EINSTEIN, CURIE, "--length", "short"]),
    ("stats", {}, []),
]
# These name files or run programs. A new command must join them or get a route.
UNSERVED = {"import", "prefetch", "serve", "whodunit", "map", "freeciv", "voyage", "dump", "verify",
            "compact", "recover", "help"}
MARRIAGE = {"action": "remove", "subject": CURIE, "relation": "spouse", "object": "Pierre Curie"}


class ApiTest(ServerTest):
    def setUp(self):
        super().setUp()
        self.server = self.serve("--sample")
        self.description = self.server.get("openapi.json").json()

    def operation(self, route):
        (operation,) = self.description["paths"][f"/api/v1/{route}"].values()
        return operation

    def assertDescribed(self, route, answer):
        response = self.operation(route)["responses"][str(answer.status)]
        if "$ref" in response:
            response = self.description["components"]["responses"][response["$ref"].split("/")[-1]]
        schema = response["content"][answer.headers["Content-Type"]].get("schema")
        if schema and answer.headers["Content-Disposition"] in (
                None, f'inline; filename="{route}.json"'):
            whole = schema | {"components": self.description["components"]}
            jsonschema.Draft202012Validator(whole).validate(answer.json())

    def output(self, *words, **options):
        return self.cluegraph("--sample", *words, status=None, **options).stdout

    def test_each_answer_is_the_commands_own(self):
        for route, query, words in QUESTIONS:
            with self.subTest(route=route, query=query):
                answer = self.server.get(route, query)
                self.assertEqual(answer.status, 200, answer.body)
                self.assertEqual(answer.body.decode(), self.output(route, *words, "-f", "json"))
                self.assertDescribed(route, answer)
                self.assertLessEqual(set(query),
                                     {one["name"] for one in self.operation(route)["parameters"]})

    def test_the_servers_own_routes_are_as_described(self):
        about = self.server.get("server")
        self.assertDescribed("server", about)
        self.assertDescribed("progress", self.server.get("progress", {"job": "none"}))
        counted = {group["id"] for group in self.server.get("relations").json()["groups"]}
        self.assertLessEqual(counted, set(about.json()["groups"]))
        for group in about.json()["groups"]:
            self.assertEqual(self.server.get("path", PAIR | {"only": group}).status, 200, group)

    def test_every_reference_in_the_description_leads_somewhere(self):
        targets = set(re.findall(r'"\$ref": "([^"]*)"', json.dumps(self.description)))
        self.assertIn("#/components/schemas/cluegraph-paths/$defs/node", targets)
        for target in targets:
            part = {"#": self.description}
            for key in target.split("/"):
                self.assertIn(key, part, target)
                part = part[key]
        for schema in self.description["components"]["schemas"].values():
            jsonschema.Draft202012Validator.check_schema(schema)

    def test_a_plot_comes_in_every_format_and_can_be_sent_back(self):
        query = {"kind": "agent", "victim": EINSTEIN}
        plot = self.server.get("plot", query).body
        formats = next(one["schema"]["enum"] for one in self.operation("plot")["parameters"]
                       if one["name"] == "format")
        self.assertLessEqual({"json", "html", "ink", "twee"}, set(formats))
        for name in formats:
            with self.subTest(name):
                answer = self.server.post("export", plot, {"format": name})
                self.assertIn(answer.headers["Content-Type"],
                              self.operation("export")["responses"]["200"]["content"])
                self.assertEqual(answer.body.decode(),
                                 self.output("export", "-", "-f", name, input=plot.decode()))
        page = self.server.get("plot", query | {"format": "html"})
        self.assertEqual(page.body, self.server.post("export", plot, {"format": "html"}).body)
        self.assertEqual(page.headers["Content-Type"], "text/html; charset=utf-8")

    def test_check_reads_the_body(self):
        plot = self.server.get("plot", {"kind": "mystery", "victim": EINSTEIN}).json()
        confirmed = self.server.post("check", plot, {"confirm": 1})
        self.assertDescribed("check", confirmed)
        self.assertEqual(confirmed.json(), json.loads(
            self.output("check", "-", "-f", "json", input=json.dumps(plot))))
        self.assertFalse(self.server.post("check", plot).json()["compared"])
        self.assertFalse(self.server.post("check", plot | {"start": [
            plot["objects"][-1]["id"]]}).json()["passed"])
        for body in (b"", b"{", b"[]", b"\xff\0"):
            self.assertRefused(self.server.post("check", body), 400)

    def test_the_parameters_are_the_options_that_name_no_file(self):
        listing = self.output("--help").split("Commands:")[1].split("\n\n")[0]
        commands = re.findall(r"^  ([a-z]+)", listing, re.MULTILINE)
        routes = {path.split("/")[-1] for path in self.description["paths"]}
        self.assertEqual(set(commands) - UNSERVED, routes - {"server", "progress", "openapi.json"})
        for command in set(commands) - UNSERVED:
            own = self.output(command, "--help").split("\nOptions:")[1].split("\n\n")[0]
            options = dict(re.findall(r"^ +(?:-\w, )?--([a-z-]+) ?(\S*)", own, re.MULTILINE))
            files = {name for name, value in options.items()
                     if re.match(r"FILE|DIR|PLOT|\S*\.json", value)}
            described = {one["name"] for one in self.operation(command)["parameters"]}
            with self.subTest(command):
                self.assertIn("output", files)
                self.assertLessEqual(set(options) - files, described)
                self.assertLessEqual(files & described, {"from"})  # an adventure's first name

    def test_no_parameter_names_a_file_or_an_endpoint(self):
        for name in ("output", "o", "pairs", "cache", "profile", "endpoint", "header", "sample",
                     "allow-sensitive", "threads", "help"):
            self.assertRefused(self.server.get("path", PAIR | {name: "x"}), 400, "no parameter")
        self.assertRefused(self.server.get("plot", {"kind": "agent", "victim": CURIE,
                                                    "grammar": "x"}), 400, "no parameter")
        listing = self.write("victims.txt", CURIE)
        self.assertRefused(self.server.get("plot", {"kind": "agent", "from": listing}), 404)
        self.assertRefused(self.server.get("show", {"name": "--output=x"}), 404)
        self.assertRefused(self.server.post("correct", {"action": "load", "subject": "x"}), 400,
                           "the action")
        for command in UNSERVED:
            self.assertRefused(self.server.get(command), 404, "no such route")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["victims.txt"])

    def test_failures(self):
        for route, query, status, words in [
                ("show", {"name": "Marie Curei"}, 404, "Marie Curie"),
                ("path", {"from": CURIE}, 400, "'to' is missing"),
                ("path", PAIR | {"to": [BOHR, CURIE]}, 400, "only once"),
                ("path", PAIR | {"max-edges": 99}, 400, "from 1 to 7"),
                ("path", PAIR | {"max_edges": 3}, 400, "did you mean 'max-edges'"),
                ("path", PAIR | {"diverse": "perhaps"}, 400, "true or false"),
                ("path", PAIR | {"format": "ink"}, 400, "format"),
                ("path", PAIR | {"budget": 10**12}, 413, "budget"),
                ("search", {"text": "a", "limit": 10001}, 413, "up to 10000"),
                ("suspects", {"victim": "Ulm"}, 422, "person"),
                ("path", PAIR | {"avoid": ["Ulm"] * 300}, 413, "parameters"),
                ("plot", {"kind": "opera", "victim": CURIE}, 400, "the kind"),
                ("show", "name=Ulm%00x", 400, "%00"),
                ("show", "name=%FF", 400, "UTF-8"),
                ("show", "%FF=1", 400, "UTF-8"),
                ("progress", {}, 400, "job"),
                ("check", {}, 405, "POST")]:
            with self.subTest(route=route, words=words):
                answer = self.server.get(route, query)
                self.assertRefused(answer, status, words)
                self.assertDescribed(route, answer)
        self.assertEqual(self.server.post("stats", b"").headers["Allow"], "GET, HEAD")

    def test_a_correction_changes_answers_until_it_is_undone(self):
        def first_relation():
            result = self.server.get("path", {"from": CURIE, "to": "Pierre Curie"}).json()
            return result["closest"][0]["links"][0]["relation"]

        self.assertEqual(first_relation(), "spouse")
        made = self.server.post("correct", MARRIAGE)
        self.assertDescribed("correct", made)
        self.assertNotEqual(first_relation(), "spouse")
        self.assertEqual(self.server.post("correct", b"", {"action": "list"}).json(), made.json())
        number = made.json()["corrections"][0]["number"]
        self.assertEqual(self.server.post("correct", f"action=undo&number={number}").status, 200)
        self.assertEqual(first_relation(), "spouse")
        self.assertRefused(self.server.post("correct", b'{"action": ["list"]}'), 400)
        self.assertRefused(self.server.get("correct", MARRIAGE), 405)

    def test_an_added_link_is_said_to_be_the_users(self):
        self.server.post("correct", MARRIAGE | {"action": "add", "object": BOHR})
        for name, mark in [("dot", "added by you"), ("turtle", "# added by you: correction 1"),
                           ("graphml", '<data key="edge_correction">1<')]:
            text = self.server.get("path", {"from": CURIE, "to": BOHR, "format": name}).body
            self.assertEqual(text.decode().count(mark), 1, name)

    def test_one_connection_serves_many_requests(self):
        connection = self.server.connect()
        self.addCleanup(connection.close)
        sockets = set()
        for method, path, status in [("GET", "/", 200), ("HEAD", "/api/v1/stats", 200),
                                     ("GET", "/nothing", 404), ("GET", "//api/v1/server", 200)]:
            connection.request(method, path)
            response = connection.getresponse()
            self.assertEqual((response.status, bool(response.read())), (status, method == "GET"))
            sockets.add(connection.sock.getsockname())
        self.assertEqual(len(sockets), 1)


class CacheTest(ServerTest):
    def test_an_empty_cache_can_be_filled_while_it_is_served(self):
        server = self.serve()
        self.assertRefused(server.get("show", {"name": "http://x/a"}), 404)
        self.cluegraph("import", self.write("a.nt", "<http://x/a> <http://x/p> <http://x/b> .\n"),
                       "--profile", "none")
        result = server.get("path", {"from": "http://x/a", "to": "http://x/b"}).json()
        self.assertEqual((result["path_count"], result["profile"]), (1, "none"))

    def test_a_label_stays_text_in_a_header(self):
        label = 'Ann\\r\\nSet-Cookie: a=b <b> 100% \\"x\\" Zébra'
        self.cluegraph("import", self.write("a.ttl", f"""
            <http://dbpedia.org/resource/Ann>
                <http://www.w3.org/2000/01/rdf-schema#label> "{label}"@en ;
                a <http://dbpedia.org/ontology/Person> ;
                <http://dbpedia.org/ontology/spouse> <http://dbpedia.org/resource/Bo> .
            """), "--profile", "dbpedia")
        answer = self.serve().get("show", {"name": "Zebra"})
        self.assertEqual(answer.status, 200, answer.body)
        self.assertNotIn("Set-Cookie", answer.headers)
        self.assertRegex(answer.headers["Cluegraph-Notices"], r"^[\w%.-]+$")
        self.assertIn('<b> 100% "x"', answer.notices()[0]["message"])

    def test_options_that_cannot_work_are_refused(self):
        taken = self.serve("--sample").port
        for words, advice in [(["--port", taken], "another --port"),
                              (["--allow-origin", "example.org"], "https://example.org"),
                              (["--allow-origin", "https://example.org/game"], "no path"),
                              (["--allow-host", "https://example.org"], "bare name"),
                              (["--read-only", "--allow-writes"], "not both")]:
            self.assertIn(advice, self.cluegraph("serve", *words, status=2, timeout=60).stderr)
