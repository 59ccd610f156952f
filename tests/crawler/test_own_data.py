"""From a user's own file to a path and a mystery: the recipes, the profile, and --replace."""

import json
import shutil

from tests.cli import test_manual
from tests.support.command import ROOT, CommandTest

DBPEDIA = ("@prefix r: <http://dbpedia.org/resource/> . @prefix o: <http://dbpedia.org/ontology/> ."
           "r:Ann a o:Person ; o:spouse r:Bo {| o:since 1901 |} . r:Bo a o:Person .")


class Recipes(test_manual.ManualTest):
    test_readme = test_recipes = None

    def serve_the_sample(self):
        """These recipes need no endpoint."""

    def test_own_data(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        self.follow("docs/own-data.md")
        for cache, victim in (("cast", "Edmund Harrowgate"), ("family", "Josiah Wrenfield"),
                              ("crew", "Ingrid Solvang")):
            self.assertIn(victim, (self.folder / f"{cache}.html").read_text())
            self.cluegraph("plot", "mystery", victim, "--cache", cache, "-o", "plot.json")
            self.cluegraph("check", "plot.json", "--cache", cache)


class ImportTest(CommandTest):
    def load(self, name, content=None, *options):
        if content is not None:
            (self.folder / name).parent.mkdir(exist_ok=True)
            self.write(name, content)
        done = self.cluegraph("import", "-f", "json", name, *options)
        return {**json.loads(done.stdout), "said": done.stderr}


class Profile(ImportTest):
    def test_a_new_cache_takes_the_profile_that_suits_and_says_so(self):
        entity = '{"type": "item", "id": "Q1", "labels": {"en": "Ann"}}'
        for profile, content in (("dbpedia", DBPEDIA), ("wikidata", entity),
                                 ("general", "from,to\nAnn,Bo\n")):
            self.cache = self.folder / profile
            self.load("empty", "")
            said = self.cluegraph("import", self.write("file", content)).stdout
            self.assertIn(f"takes the profile {profile}", said)
            report = self.load("file")
            self.assertEqual((report["profile"], report["profile_chosen"]), (profile, False))

    def test_the_option_overrides_and_a_cache_keeps_its_own(self):
        self.assertEqual(self.load("a", "from,to\nAnn,Bo\n", "--profile", "dbpedia")["profile"],
                         "dbpedia")
        report = self.load("b", "from,to\nBo,Cy\n")
        self.assertEqual(report["profile"], "dbpedia")
        self.assertIn("b suits general", report["said"])
        self.assertNotIn("warning", self.load("c", DBPEDIA)["said"])

    def test_gephis_edges_find_their_nodes_by_id(self):
        self.load("edges.csv", "Source,Target,Type\n0,1,Undirected\n")
        self.load("nodes.csv", "Id,Label\n0,Ann Lee\n1,Bo Ray\n")
        self.assertIn("Ann Lee was linked to Bo Ray",
                      self.cluegraph("path", "Ann Lee", "Bo Ray").stdout)

    def test_an_id_that_is_written_as_text_names_its_node(self):
        self.load("a.json", json.dumps({"@context": "https://schema.org", "@graph": [
            {"@id": "#ann", "@type": "Person", "name": "Ann Lee", "sibling": "#bo"},
            {"@id": "#bo", "@type": "Person", "name": "Bo Ray"}]}))
        self.assertIn("Ann Lee was a sibling of Bo Ray",
                      self.cluegraph("path", "Ann Lee", "Bo Ray").stdout)


class Wrappers(ImportTest):
    def test_links_lead_past_roles_and_addresses_in_a_file_of_many_batches(self):
        def person(i):
            address = {"@type": "PostalAddress", "addressLocality": "York"}
            return {"@id": f"x:{i}", "@type": "Person", "name": f"Ann {i}", "address": address,
                    "birthPlace": {"@type": "Place", "address": "Bath"},
                    "deathPlace": {"@type": "Place", "name": "The Mill", "address": address},
                    "alumniOf": {"@type": "OrganizationRole", "alumniOf": {"@id": "x:ashby"}}}
        self.load("a.json", json.dumps({"@context": "https://schema.org",
                                        "@graph": [person(i) for i in range(2000)]}))
        self.assertEqual(self.cluegraph("dump").stdout.count("> <http://schema.org/alumniOf> <"),
                         2000)
        shown = self.cluegraph("show", "x:7").stdout
        for fact in ("was born in Bath", "lived in York", "died in The Mill\n"):
            self.assertIn(fact, shown)


class Replace(ImportTest):
    def towns(self):
        dump = self.cluegraph("dump").stdout.splitlines()
        return sorted(line.split(":")[-1][:-3] for line in dump if "birthPlace" in line)

    def test_an_edited_file(self):
        self.load("a.csv", "name,born in\nAnn,Bath\nBo,York\n")
        self.load("b.csv", "name,born in\nBo,York\n")
        report = self.load("a.csv", "name,born in\nAnn,Dover\n")
        self.assertIn("import it with --replace", report["said"])
        self.assertEqual((report["stale"], self.towns()), (3, ["bath", "dover", "york"]))
        report = self.load("a.csv", None, "--replace")
        self.assertEqual((report["removed"], self.towns()), (3, ["dover", "york"]))
        self.assertNotIn("warning", self.load("a.csv")["said"])
        self.cluegraph("verify")

    def test_blank_nodes_of_the_old_version_go(self):
        self.load("a.ttl", "[] <x:p> 1, 2 .")
        self.assertEqual(self.load("a.ttl", "[] <x:p> 1 .", "--replace")["total"], 1)

    def test_a_namesake_in_another_folder_is_another_file(self):
        self.load("one/a.csv", "name,born in\nAnn,Bath\n")
        report = self.load("two/a.csv", "name,born in\nBo,York\n", "--replace")
        self.assertIn("came from another folder", report["said"])
        self.assertEqual(self.towns(), ["bath", "york"])

    def test_a_folder_that_moves_with_its_cache(self):
        self.cache = self.folder / "old/cache"
        self.load("old/a.csv", "name,born in\nAnn,Bath\n")
        shutil.move(self.folder / "old", self.folder / "new")
        self.cache = self.folder / "new/cache"
        self.load("new/a.csv", "name,born in\nAnn,York\n", "--replace")
        self.assertEqual(self.towns(), ["york"])

    def test_a_failed_replacement_and_a_pipe_drop_nothing(self):
        self.load("a.csv", "name,born in\nAnn,Bath\n")
        self.write("a.csv", "name,born in\nAnn,York\n,Dover\n")
        self.cluegraph("import", "--replace", "--strict", "a.csv", status=2)
        piped = self.cluegraph("import", "--replace", "-", input="name,born\nBo,1850", status=2)
        self.assertIn("a pipe has none", piped.stderr)
        self.assertEqual(self.towns(), ["bath"])
