"""Asks the command about a small graph that a test writes in Turtle."""

import json

from tests.support.command import CommandTest

DBR = "http://dbpedia.org/resource/"
PREFIXES = """
@prefix : <http://dbpedia.org/resource/> .
@prefix dbo: <http://dbpedia.org/ontology/> .
@prefix dbp: <http://dbpedia.org/property/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
@prefix schema: <http://schema.org/> .
@prefix wd: <http://www.wikidata.org/entity/> .
@prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix x: <http://example.org/> .
"""


class GraphTest(CommandTest):
    def load(self, text, *options):
        self.cluegraph("import", self.write("graph.ttl", PREFIXES + text), *options)

    def ask(self, *arguments, **options):
        return json.loads(self.cluegraph(*arguments, "--format", "json", **options).stdout)

    def facts(self, name, *options):
        return {(group["phrase"], node["label"])
                for group in self.ask("show", name, *options)["facts"] for node in group["nodes"]}

    def sentences(self, start, end, *options):
        """Those of the closest route."""
        text = self.cluegraph("path", start, end, "--rank", "closest", "--top", 1, *options).stdout
        return [line.strip() for line in text.splitlines() if line.startswith("   ")]
