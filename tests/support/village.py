"""Seeded random graphs in DBpedia's vocabulary, with all that makes a crawl hard."""

import json
import random

from tests.support.command import ROOT

DBR = "http://dbpedia.org/resource/"
DBO = "http://dbpedia.org/ontology/"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
DATE = "<http://www.w3.org/2001/XMLSchema#date>"
SURNAMES = ["Ash", "Gödel", "Wałęsa", "O'Neill", "李", "𠮷田", "Hay_(poet)", "A/B+C"]


def small_profile(folder):
    """The dbpedia profile, cut down to these graphs' terms, as options. Virtuoso compiles the short
    queries that it gives several times as fast."""
    used = {f"dbo:{term}" for term in ("birthPlace deathPlace almaMater city spouse successor "
                                       "doctoralAdvisor Person Scientist City University Film"
                                       ).split()}
    full = json.loads((ROOT / "data/profiles/dbpedia.json").read_text(encoding="utf-8"))
    small = {key: full[key] for key in ("name", "source", "prefixes", "resources", "naming",
                                        "languages", "fields", "twins")}
    small["kinds"] = {name: {"types": sorted(used & set(kind.get("types", []))),
                             "predicates": sorted(used & set(kind.get("predicates", [])))}
                      for name, kind in full["kinds"].items()}
    kept = ("group weight forward backward predicates subject object strict symmetric "
            "characteristic role").split()
    small["relations"] = {name: {key: relation[key] for key in kept if key in relation}
                          for name, relation in full["relations"].items()
                          if used & set(relation["predicates"])}
    (folder / "small.json").write_text(json.dumps(small), encoding="utf-8")
    return "--profile", folder / "small.json"


def link(subject, predicate, target):
    return f"<{DBR}{subject}> <{DBO}{predicate}> <{DBR}{target}> .\n"


def typed(subject, kind):
    return f"<{DBR}{subject}> {TYPE} <{DBO}{kind}> .\n"


def person(number):
    return f"P{number}_{SURNAMES[number % len(SURNAMES)]}"


def village(seed, size=150):
    """Some links lead to aliases, through chains of redirects; some are stated about an alias; and
    some lead to things that only their own triples show to be of the wrong kind."""
    chance = random.Random(seed)
    people = [person(number) for number in range(size)]
    lines = []

    def spelling(name):
        return chance.choice([name] * 6 + [f"{name}_alias", f"{name}_older_alias"])

    for name in people:
        label = name.replace("_", " ")
        lines += [typed(name, "Scientist"), link(f"{name}_alias", "wikiPageRedirects", name),
                  link(f"{name}_older_alias", "wikiPageRedirects", f"{name}_alias"),
                  f'<{DBR}{name}> {LABEL} "{label}"@en .\n',
                  f'<{DBR}{name}> {LABEL} "Herr {label}"@de .\n',
                  f'<{DBR}{name}> <{DBO}deathDate> "19{chance.randint(10, 99)}-05-06"^^{DATE} .\n',
                  link(name, "birthPlace", f"Town{chance.randrange(size // 8)}"),
                  link(name, "wikiPageWikiLink", chance.choice(people)),
                  link(spelling(name), "doctoralAdvisor", spelling(chance.choice(people))),
                  link(name, "spouse", spelling(chance.choice(people))),
                  link(name, "successor", f"Stranger{chance.randrange(size // 2)}")]
    lines += [typed(f"Town{number}", "City") for number in range(size // 8)]
    lines += [typed(f"Stranger{number}", chance.choice(["Person", "Film"]))
              for number in range(size // 2)]
    return "".join(lines)


def citizen(number):
    return f"C{number}"


def metropolis(seed, size=120):
    """Most people are born, schooled or buried in a few large places. Some of those links lead to
    a place's alias, and some are stated about a person's."""
    chance = random.Random(seed)
    lines = []

    def spelling(name):
        return chance.choice([name] * 8 + [f"{name}_alias"])

    def popular(kind, count):
        return spelling(f"{kind}{int(count * chance.random() ** 2)}")

    for kind, title, count in ("City", "Metro", 12), ("University", "College", 16):
        for name in (f"{title}{number}" for number in range(count)):
            lines += [typed(name, kind), link(f"{name}_alias", "wikiPageRedirects", name)]
    lines += [link(f"College{number}", "city", popular("Metro", 12)) for number in range(16)]
    for number in range(size):
        name, born = citizen(number), chance.randint(1820, 1880)
        day = f"{number % 12 + 1:02}-{number // 12 + 1:02}"  # or two would be taken for twins
        lines += [typed(name, "Scientist"), link(f"{name}_alias", "wikiPageRedirects", name),
                  f'<{DBR}{name}> <{DBO}birthDate> "{born}-{day}"^^{DATE} .\n',
                  f'<{DBR}{name}> <{DBO}deathDate> "{born + 70}-{day}"^^{DATE} .\n',
                  link(spelling(name), "birthPlace", popular("Metro", 12)),
                  link(spelling(name), "deathPlace", popular("Metro", 12)),
                  link(spelling(name), "almaMater", popular("College", 16)),
                  link(name, chance.choice(["spouse", "doctoralAdvisor"]),
                       spelling(citizen(chance.randrange(size))))]
    return "".join(lines)
