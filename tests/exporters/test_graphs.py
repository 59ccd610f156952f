"""Paths and clue graphs, read back by Graphviz, networkx, rapper, csv-parse and check-geojson."""

import json
from collections import Counter
from xml.etree import ElementTree

import networkx

from tests.support.documents import DocumentTest, documents, fixture

SVG = "{http://www.w3.org/2000/svg}"
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"


def routes_of(result):
    return [*result["paths"], *([result["expanded"]] if "expanded" in result else [])]


def steps_of(result):
    return [step for route in routes_of(result)
            for step in zip(route["nodes"], route["links"], route["nodes"][1:])]


def nodes_of(result):
    nodes = [result["from"], result["to"], *(end for _, _, end in steps_of(result))]
    return {node["iri"]: node for node in nodes}


def triples_of(result):
    return {(a["iri"], link["predicate"], b["iri"])[::1 if link["forward"] else -1]
            for a, link, b in steps_of(result)}


def graph_of(document):
    """Labels by key, and (key, label or predicate, key) for each edge."""
    if "objects" not in document:
        labels = {iri: node["label"] for iri, node in nodes_of(document).items()}
        return labels, Counter(triples_of(document))
    edges = Counter()
    for one in document["objects"]:
        withheld = [other for riddle in one.get("riddles", [])
                    for other in riddle.get("reveals", [riddle["answer"]])]
        edges.update((one["id"], "riddle" if other in withheld else "reveals", other)
                     for other in one.get("reveals", []))
        edges.update((one[key], label, one["id"])
                     for key, label in (("in", "contains"), ("locked_by", "unlocks")) if key in one)
    return {one["id"]: one["name"] for one in document["objects"]}, edges


def everything():
    return {**documents("paths"), **documents("plot")}


class GraphTest(DocumentTest):
    def draw(self, document):
        return ElementTree.fromstring(self.tool("dot", "-Tsvg", self.export(document, "dot")))

    def test_graphviz_draws_each_node_and_edge(self):
        for name, document in everything().items():
            with self.subTest(name):
                labels, edges = graph_of(document)
                groups = [(group.get("class").split()[0], group.findtext(f".//{SVG}text"))
                          for group in self.draw(document).iter(f"{SVG}g") if group.get("class")]
                self.assertCountEqual([text for kind, text in groups if kind == "node"],
                                      labels.values())
                self.assertEqual(sum(kind == "edge" for kind, _ in groups), edges.total())

    def test_only_web_addresses_become_links(self):
        result = fixture("paths")
        nodes = result["paths"][0]["nodes"]
        nodes[1].update(iri="javascript:alert(1)", label="x" * 20000)
        nodes[2]["iri"] = 'http://example.org/"><script>'
        result["paths"][1]["nodes"][1]["iri"] = "https://example.org/?a=1&b=2"
        links = {one.get("{http://www.w3.org/1999/xlink}href")
                 for one in self.draw(result).iter(f"{SVG}a")}
        self.assertEqual(links - {None}, {result["from"]["iri"], result["to"]["iri"],
                                          "https://example.org/?a=1&b=2"})

    def test_networkx_reads_the_same_graph(self):
        for name, document in everything().items():
            with self.subTest(name):
                graph = networkx.read_graphml(self.export(document, "graphml"))
                keys = {id: node.get("object") or node["iri"] for id, node in graph.nodes.items()}
                labels = {keys[id]: node["label"] for id, node in graph.nodes.items()}
                edges = Counter((keys[a], edge.get("predicate") or edge["label"], keys[b])
                                for a, b, edge in graph.edges(data=True))
                self.assertEqual((labels, edges), graph_of(document))

    def test_rapper_reads_the_same_triples(self):
        for name, result in documents("paths").items():
            with self.subTest(name):
                text = self.tool("rapper", "-q", "-i", "turtle", "-o", "ntriples",
                                 self.export(result, "turtle"))
                terms = [line[:-2].split(" ", 2) for line in text.splitlines()]
                found = [tuple(json.loads(f'"{term[1:-1]}"') if term.isascii() and "\\U" not in term
                               else term[1:-1].encode().decode("unicode_escape") for term in triple)
                         for triple in terms]
                labels = [(iri, LABEL, node["label"]) for iri, node in nodes_of(result).items()]
                self.assertCountEqual(found, [*triples_of(result), *labels])

    def test_csv_has_a_row_for_each_step_and_no_formula(self):
        def cell(text):
            return f"'{text}" if text[0] in "=+-@" else text

        for name, result, rows in self.read_back("parsers.mjs", "csv", documents("paths")):
            with self.subTest(name):
                self.assertEqual(
                    [(row["from"], row["phrase"], row["to"], row["to_iri"]) for row in rows],
                    [(cell(a["label"]), cell(link["phrase"]), cell(b["label"]), b["iri"])
                     for a, link, b in steps_of(result)])
                for row in rows[:1]:
                    self.assertEqual(float(row["score"]), result["paths"][0]["score"])

    def test_csv_says_which_links_the_user_added(self):
        result = fixture("paths")
        link = result["paths"][0]["links"][0]
        link["correction"] = 4
        rows = self.export(result, "csv").read_text(encoding="utf-8").splitlines()
        self.assertIn(f"{link['phrase']} (added by you: correction 4)", rows[1])
        self.assertNotIn("added by you", rows[2])

    def test_geojson_has_each_place_longitude_first(self):
        for name, document, found in self.read_back("parsers.mjs", "geojson", everything()):
            with self.subTest(name):
                things = document.get("objects") or nodes_of(document).values()
                self.assertCountEqual(
                    [(one["properties"]["name"], one["geometry"]["coordinates"])
                     for one in found["features"]
                     if one["geometry"] and one["geometry"]["type"] == "Point"],
                    [(one.get("name") or one["label"], [one["lon"], one["lat"]])
                     for one in things if "lat" in one])

    def test_a_journey_is_cut_at_longitude_180_and_an_unknown_place_is_nowhere(self):
        plot = fixture("adventure")
        plot["objects"].append({"id": "lost", "type": "city", "name": "Atlantis"})
        features = json.loads(self.export(plot, "geojson").read_bytes())["features"]
        geometries = {one["properties"]["name"]: one["geometry"] for one in features}
        self.assertIsNone(geometries["Atlantis"])
        west, east = geometries["A way to win"]["coordinates"]
        self.assertEqual([west[0], east[1]],
                         [geometries[city]["coordinates"] for city in ("Princeton", "Kyoto")])
        self.assertEqual((west[1][0], east[0][0], west[1][1]), (-180, 180, east[0][1]))
