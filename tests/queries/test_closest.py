"""The closest routes, the filters and networks, against a listing of every route."""

import csv
import io
import itertools
import json
import math
import random

import networkx

from tests.support.command import CommandTest

X = "http://example.org/"
# id: group, weight, whether it joins two people
RELATIONS = {"wed": ("family", 1, True), "taught": ("teaching", 1.4, True),
             "moved": ("influence", 2.4, True), "made": ("work", 1.5, False),
             "saw": ("places", 6, False)}
DOUBTS = {"wed": 0.9, "made": 2}
PROFILE = {
    "name": "made up", "prefixes": {"x": X}, "resources": ["x:"],
    "fields": {"type": "x:type", "birth_date": "x:born", "death_date": "x:died"},
    "kinds": {"person": {"types": "x:Person"}, "work": {"types": "x:Work"}},
    "relations": {name: {"group": group, "weight": weight, "forward": name,
                         "backward": f"was {name} by", "predicates": f"x:{name}",
                         "across_time": True, "doubt": DOUBTS.get(name, 0)}
                  for name, (group, weight, _) in RELATIONS.items()}}


class World:
    """A seeded graph of made-up people (p0, p1...) and works (w0...)."""

    def __init__(self, seed):
        draw = self.draw = random.Random(seed)
        self.people = [f"p{i}" for i in range(draw.randint(6, 11))]
        self.works = [f"w{i}" for i in range(draw.randint(1, 4))]
        self.lives = {p: (born, born + draw.randint(30, 80)) for p in self.people
                      if (born := draw.randint(1700, 1900)) % 4}
        self.links = set()
        for _ in range(2 * len(self.people) + 2):
            name = draw.choice(list(RELATIONS))
            a, b = draw.sample(self.people, 2)
            self.links.add((a, name, b if RELATIONS[name][2] else draw.choice(self.works)))

    def triples(self):
        rows = [(s, p, f"<{X}{o}>") for s, p, o in sorted(self.links)]
        rows += [(n, "type", f"<{X}{'Person' if n in self.people else 'Work'}>")
                 for n in self.people + self.works]
        for person, years in self.lives.items():
            rows += [(person, key, f'"{year}-01-02"') for key, year in zip(("born", "died"), years)]
        return "".join(f"<{X}{s}> <{X}{p}> {o} .\n" for s, p, o in rows)

    def graph(self, ends, relations=RELATIONS, era=None, avoid=None):
        def stays(node):
            born, died = self.lives.get(node, (-math.inf, math.inf))
            outside = era and (died < era[0] or born > era[1])
            return node in ends or (node != avoid and not outside)
        graph = networkx.MultiGraph()
        graph.add_nodes_from(ends)
        graph.add_edges_from((s, o, {"relation": p}) for s, p, o in self.links
                             if p in relations and stays(s) and stays(o))
        return graph

    def node_cost(self, node):
        links = sum(node in (s, o) for s, _, o in self.links)
        cost = (0.7 * max(0, math.log2(32 / links)) if node in self.people
                else 0.6 * math.log2(links))
        return 10 + int(cost * 10 + 0.5)

    def cost(self, graph, route):
        """In tenths, as docs/scoring.md defines it."""
        weight = {name: round(10 * RELATIONS[name][1]) for name in RELATIONS}
        doubt = {name: round(10 * DOUBTS.get(name, 0)) * (len(route) > 2) for name in RELATIONS}
        steps = [min((weight[name] + doubt[name], weight[name], name)
                     for name in (edge["relation"] for edge in graph[a][b].values()))
                 for a, b in itertools.pairwise(route)]
        links = sum(cost for cost, _, _ in steps)
        steps = [name for _, _, name in steps]
        repeats = sum(weight[a] // 4 for a, b in itertools.combinations(steps, 2)
                      if a == b and RELATIONS[a][2])
        lives = [self.lives.get(node) for node in route if node in self.people]
        apart = sum(bool(a and b and (a[1] < b[0] or b[1] < a[0]))
                    for a, b in itertools.pairwise(lives))
        return links + sum(map(self.node_cost, route[1:-1])) + repeats + 20 * apart


def names(nodes):
    return [node["iri"].removeprefix(X) for node in nodes]


class AgainstAListing(CommandTest):
    def load(self, seed):
        world = World(seed)
        self.cache = self.folder / f"cache{seed}"
        self.cluegraph("import", self.write("world.nt", world.triples()),
                       "--profile", self.write("profile.json", json.dumps(PROFILE)))
        return world

    def draw_filters(self, world, draw):
        options, kept, via = [], {}, None
        if draw.random() < 0.5:
            chosen = draw.sample(list(RELATIONS), 3)
            words = [draw.choice([name, RELATIONS[name][0].upper()]) for name in chosen]
            flag = draw.choice(["--only", "--without"])
            options += [flag, ", ".join(words[:2]), flag, words[2]]
            kept["relations"] = [n for n in RELATIONS if (n in chosen) == (flag == "--only")]
        if draw.random() < 0.4:
            kept["era"] = (1760, draw.randint(1760, 1860))
            options += ["--era", "{}..{}".format(*kept["era"])]
        if draw.random() < 0.3:
            kept["avoid"] = world.people[-1]
            options += ["--avoid", X + kept["avoid"]]
        if draw.random() < 0.3:
            via = world.works[0]
            options += ["--via", X + via]
        return options, kept, via

    def test_routes_and_counts_under_every_filter(self):
        longest = 0
        for seed in range(12):
            world = self.load(seed)
            pairs = list(itertools.permutations(world.people[:4], 2))
            rows = self.write("pairs.tsv", "".join(f"{X}{a}\t{X}{b}\n" for a, b in pairs))
            for _ in range(4):
                options, kept, via = self.draw_filters(world, world.draw)
                done = self.cluegraph("path", "--pairs", rows, "-f", "json", "--top", 6, *options,
                                      status=None)
                self.assertEqual(len(done.stdout.splitlines()), len(pairs), done.stderr)
                for ends, line in zip(pairs, done.stdout.splitlines()):
                    with self.subTest(seed=seed, options=options, ends=ends):
                        result = json.loads(line)
                        self.compare(world, world.graph(ends, **kept), ends, via, result)
                        longest = max([longest, *(len(r["links"]) for r in result["closest"])])
        self.assertEqual(longest, 6)

    def test_each_diverse_route_is_the_cheapest_off_the_nodes_before_it(self):
        most = 0
        for seed in range(20, 32):
            world = self.load(seed)
            pairs = list(itertools.combinations(world.people[:5], 2))
            rows = self.write("pairs.tsv", "".join(f"{X}{a}\t{X}{b}\n" for a, b in pairs))
            done = self.cluegraph("path", "--pairs", rows, "-f", "json", "--diverse", "--top", 9,
                                  status=None)
            for ends, line in zip(pairs, done.stdout.splitlines(), strict=True):
                graph = world.graph(ends)
                left = set(map(tuple, networkx.all_simple_paths(graph, *ends, cutoff=6)))
                routes = [tuple(names(route["nodes"])) for route in json.loads(line)["closest"]]
                for route in routes:
                    self.assertIn(route, left)
                    self.assertEqual((len(route) > 2, world.cost(graph, route)),
                                     min((len(one) > 2, world.cost(graph, one)) for one in left))
                    left = {one for one in left - {route} if not set(one) & set(route[1:-1])}
                self.assertEqual(left, set())
                most = max(most, len(routes))
        self.assertGreaterEqual(most, 4)

    def compare(self, world, graph, ends, via, result):
        paths = [tuple(path) for path in networkx.all_simple_paths(graph, *ends, cutoff=6)
                 if via is None or via in path]
        self.assertEqual(result["path_count"], sum(
            math.prod(len(graph[a][b]) for a, b in itertools.pairwise(route))
            for route in set(paths) if len(route) <= 5))
        best = sorted((len(route) > 2, world.cost(graph, route)) for route in set(paths))[:6]
        routes = [tuple(names(route["nodes"])) for route in result["closest"]]
        self.assertEqual([(len(route) > 2, world.cost(graph, route)) for route in routes], best)
        self.assertEqual(len(set(routes) & set(paths)), len(routes))
        costs = [round(10 * route["cost"]) for route in result["closest"]]
        self.assertEqual(costs, sorted(costs))
        for cost, (is_longer, expected) in zip(costs, best):
            self.assertTrue(cost == expected if is_longer else cost <= expected)
        for route in result["closest"] + result["paths"]:
            for (a, b), link in zip(itertools.pairwise(names(route["nodes"])), route["links"]):
                self.assertIn({"relation": link["relation"]}, list(graph[a][b].values()))

    def network(self, *words):
        result = json.loads(self.cluegraph("network", *words, "-f", "json", status=None).stdout)
        return result, {(link["from"].removeprefix(X), link["relation"],
                         link["to"].removeprefix(X)) for link in result["links"]}

    def test_a_circle_holds_all_within_its_depth_and_a_tree_joins_all_that_can_be(self):
        for seed in range(8):
            world = self.load(seed)
            depth = 1 + seed % 3
            options, kept, via = self.draw_filters(world, world.draw)
            options = options[:-2] if via else options
            result, links = self.network(X + "p0", "--depth", depth, *options)
            near = networkx.ego_graph(world.graph(["p0"], **kept), "p0", depth)
            self.assertEqual(sorted(names(result["nodes"])), sorted(near))
            self.assertEqual(links, {(s, p, o) for s, p, o in world.links if s in near and o in near
                                     and p in kept.get("relations", RELATIONS)})

            given = world.people[:4]
            result, links = self.network(*(X + name for name in given), "--depth", 7)
            self.assertLessEqual(links, world.links)
            tree = networkx.Graph([(s, o) for s, _, o in links])
            tree.add_nodes_from(given)
            whole = world.graph(given)
            for a, b in itertools.combinations(given, 2):
                self.assertEqual(networkx.has_path(tree, a, b), networkx.has_path(whole, a, b))
            self.assertEqual(bool(result["unjoined"]), not networkx.is_connected(tree))
            self.assertTrue(all(tree.degree[node] > 1 for node in tree if node not in given))


class OnTheSample(CommandTest):
    def ask(self, *words, **options):
        return self.cluegraph(*words, "--sample", **options)

    def test_spouses_are_first_said_to_be_married(self):
        text = self.ask("path", "Marie Curie", "Pierre Curie").stdout
        self.assertRegex(text, r"closest routes:\n\n1\. 1 link, cost 1\.0\n"
                               r"   Marie Curie was married to Pierre Curie\.\n")
        self.assertLess(text.index("closest"), text.index("most unusual"))

    def test_a_ranking_alone_and_the_exit_code(self):
        ends = "Albert Einstein", "Margaret Thatcher"
        both, closest, unusual = (json.loads(self.ask("path", *ends, "-f", "json", "--rank", rank)
                                             .stdout) for rank in ("both", "closest", "unusual"))
        self.assertEqual((closest["closest"], closest["paths"]), (both["closest"], []))
        self.assertEqual((unusual["paths"], "closest" in unusual), (both["paths"], False))
        rows = list(csv.DictReader(io.StringIO(self.ask("path", *ends, "-f", "csv", "--rank",
                                                        "closest").stdout)))
        self.assertEqual(float(rows[0]["cost"]), closest["closest"][0]["cost"])
        self.ask("path", *ends, "--rank", "closest", "--only", "family", status=1)

    def test_bad_filters_name_the_cause(self):
        for words, message in [(["--only", "famly"], "did you mean 'family'"),
                               (["--without", ","], "is no relation or group"),
                               (["--era", "1900..1850"], "ends before it starts"),
                               (["--era", "the 1890s"], "give years such as"),
                               (["--via", "Marie Curie"], "is an end of the path"),
                               (["--via", "Paris", "--avoid", "Paris"], "cannot be avoided")]:
            done = self.ask("path", "Marie Curie", "Niels Bohr", *words, status=2)
            self.assertIn(message, done.stderr)

    def test_a_second_via_is_refused_and_a_phrase_leads_to_its_relation(self):
        ends = "path", "Marie Curie", "Niels Bohr"
        self.assertIn("give one --via", self.ask(*ends, "--via", "Paris", "--via", "Copenhagen",
                                                 status=2).stderr)
        self.assertIn("'spouse'", self.ask(*ends, "--only", "married to", status=2).stderr)

    def test_a_batch_names_every_pair_and_merges_into_one_graph(self):
        pairs = self.write("pairs.tsv", "Marie Curie\tNiels Bohr\n=1+1\tNiels Bohr\n"
                                        "Alan Turing\tNiels Bohr\n")
        table = self.ask("path", "--pairs", pairs, "-f", "csv", status=2).stdout
        rows = {row["line"]: row for row in csv.DictReader(io.StringIO(table))}
        self.assertEqual([(row["pair_from"], row["error"][:12]) for row in rows.values()],
                         [("Marie Curie", ""), ("'=1+1", "unknown name"), ("Alan Turing", "")])
        self.ask("path", "--pairs", pairs, "-o", "all.graphml", status=2)
        graph = networkx.read_graphml(self.folder / "all.graphml")
        lines = self.ask("path", "--pairs", pairs, "-f", "json", status=2).stdout.splitlines()
        routes = [route for result in map(json.loads, lines[::2])
                  for route in result["closest"] + result["paths"]]
        iri = networkx.get_node_attributes(graph, "iri")
        self.assertEqual({frozenset((iri[a], iri[b])) for a, b in graph.edges()},
                         {frozenset((a["iri"], b["iri"])) for route in routes
                          for a, b in itertools.pairwise(route["nodes"])})

    def test_a_batch_says_once_whom_it_took_a_name_for(self):
        pairs = self.write("pairs.tsv", "Kurt Goedel\tNiels Bohr\nAlan Turing\tKurt Goedel\n")
        done = self.ask("path", "--pairs", pairs, "-f", "json")
        self.assertEqual(done.stderr.count("Kurt Gödel"), 1, done.stderr)

    def test_a_small_circle_has_people_before_works(self):
        rows = "".join(f"<{X}p> <{X}made> <{X}w{i}> .\n<{X}w{i}> <{X}type> <{X}Work> .\n"
                       for i in range(9))
        rows += f"<{X}p> <{X}moved> <{X}q> .\n"
        rows += "".join(f"<{X}{name}> <{X}type> <{X}Person> .\n" for name in "pq")
        self.cluegraph("import", self.write("works.nt", rows),
                       "--profile", self.write("profile.json", json.dumps(PROFILE)))
        circle = json.loads(self.cluegraph("network", X + "p", "-n", 9, "-f", "json").stdout)
        self.assertIn("q", names(circle["nodes"]))

    def test_a_saved_network_exports_and_a_broken_one_is_refused(self):
        self.ask("network", "Marie Curie", "Niels Bohr", "Alan Turing", "-o", "net.json")
        saved = json.loads((self.folder / "net.json").read_text())
        table = self.cluegraph("export", "net.json", "-f", "csv").stdout
        self.assertEqual(len(list(csv.reader(io.StringIO(table)))), 1 + len(saved["links"]))
        graph = networkx.parse_graphml(self.cluegraph("export", "net.json", "-f", "graphml").stdout)
        self.assertEqual((len(graph), len(graph.edges)), (len(saved["nodes"]), len(saved["links"])))
        del saved["nodes"][1]
        done = self.cluegraph("export", self.write("bad.json", json.dumps(saved)), "-f", "dot",
                              status=2)
        self.assertIn("is not among the nodes", done.stderr)

    def test_people_by_calling_and_era_make_a_list_of_names(self):
        physicists = self.ask("people", "physicists").stdout.splitlines()
        self.assertEqual(physicists, self.ask("people", "PHYSICS").stdout.splitlines())
        self.assertIn("Niels Bohr", physicists)
        self.assertNotIn("Margaret Thatcher", physicists)
        early = json.loads(self.ask("people", "--era", "..1850", "-f", "json").stdout)
        for person in early["people"]:
            self.assertLessEqual(person.get("birth", {"year": 0})["year"], 1850)
            self.assertLess(person["death"]["year"], 1960)
        for victim in self.ask("people", "--victims", "-n", 3).stdout.splitlines():
            self.ask("plot", "mystery", victim)
        self.assertIn("nobody", self.ask("people", "astronaut plumbers", status=1).stderr)

    def test_every_built_in_profile_has_the_seven_groups(self):
        for profile in "dbpedia", "wikidata":
            done = self.cluegraph("relations", "--profile", profile, "-f", "json")
            listed = json.loads(done.stdout)
            self.assertLessEqual({"family", "teaching", "influence", "work", "politics", "honours",
                                  "places"}, {group["id"] for group in listed["groups"]})

    def test_an_answer_says_how_old_its_data_is(self):
        self.cluegraph("import", self.write("a.nt", f"<{X}a> <{X}p> <{X}b> .\n"),
                       "--profile", "none")
        day = json.loads(self.cluegraph("stats", "-f", "json").stdout)["imports"][0]["time"][:10]
        self.assertIn(f"Imported on {day}.", self.cluegraph("path", X + "a", X + "b").stdout)
