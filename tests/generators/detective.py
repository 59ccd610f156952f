"""Checks a whodunit's folder. It shares nothing with the answer-set programs: it reads the XML
alibis as a player would, and tries each suspect as the killer by following rooms turn by turn."""

import json
from collections import namedtuple
from itertools import permutations
from xml.etree import ElementTree

Entry = namedtuple("Entry", "time room company left entered")


def read_entry(element):
    return Entry(element.get("time"), element.get("location"),
                 {it.get("name") for it in element.findall("With")},
                 {it.get("name"): it.get("to") for it in element.findall("Left")},
                 {it.get("name"): it.get("from") for it in element.findall("Entered")})


class Case:
    def __init__(self, folder):
        self.json = json.loads((folder / "case.json").read_text(encoding="utf-8"))
        self.murder = ElementTree.parse(folder / "conclusion.xml").getroot().attrib
        characters = [ElementTree.parse(path).find("Character")
                      for path in folder.glob("alibi-*.xml")]
        self.alibis = {it.get("name"): [read_entry(entry) for entry in it] for it in characters}
        self.victim, self.killer = self.murder["victim"], self.murder["guilty"]
        self.suspects = [it["name"] for it in self.json["cast"] if it["role"] == "suspect"]
        self.times = [entry.time for entry in self.alibis[self.killer]]
        self.death = self.times.index(self.murder["time"])
        self.body = self.json["body"]
        self.walks = self.json["solution"]["movements"]
        self.near = {room["name"]: {room["name"]} for room in self.json["setting"]["rooms"]}
        for a, b in self.json["setting"]["doors"]:
            self.near[a].add(b)
            self.near[b].add(a)

    def window(self):
        return range(self.times.index(self.body["earliest"]),
                     self.times.index(self.body["latest"]) + 1)

    def rooms_allowed(self, person, liar, last_alive):
        """For each turn, where the statements of all but the liar let a person be."""
        allowed = [set(self.near) for _ in self.times]
        for entries in (it for speaker, it in self.alibis.items() if speaker != liar):
            for turn, entry in enumerate(entries):
                if person in entry.company:
                    allowed[turn] &= {entry.room} if turn <= last_alive else set()
                elif turn <= last_alive:
                    allowed[turn].discard(entry.room)
                if person in entry.left:
                    allowed[turn] &= {entry.left[person]}
                if person in entry.entered:
                    allowed[turn - 1] &= {entry.entered[person]}
        return allowed

    def can_walk(self, allowed):
        rooms = allowed[0]
        for following in allowed[1:]:
            rooms = following & {it for room in rooms for it in self.near[room]}
        return bool(rooms)

    def could_kill(self, suspect, turn):
        scene = self.body["location"]
        killer = self.rooms_allowed(suspect, suspect, len(self.times))
        victim = self.rooms_allowed(self.victim, suspect, turn)
        for rooms in [killer[turn], *victim[turn:]]:
            rooms &= {scene}
        unseen = all(entries[turn].room != scene
                     for speaker, entries in self.alibis.items() if speaker != suspect)
        return unseen and self.can_walk(killer) and self.can_walk(victim)

    def possible_killers(self):
        return [suspect for suspect in self.suspects
                if any(self.could_kill(suspect, turn) for turn in self.window())]

    def loneliest(self):
        """The suspects with the least company when death may have come: a lazy player's guess."""
        company = {name: sum(bool(self.alibis[name][turn].company) for turn in self.window())
                   for name in self.suspects}
        return [name for name in company if company[name] == min(company.values())]

    def movement_faults(self):
        stated = [(name, [it.room for it in entries]) for name, entries in self.alibis.items()]
        for name, walk in [*self.walks.items(), *stated]:
            if len(walk) != len(self.times):
                yield f"{name} is missing for part of the evening"
            if any(b not in self.near[a] for a, b in zip(walk, walk[1:])):
                yield f"{name} walks through a wall"

    def murder_faults(self):
        scene = self.murder["location"]
        present = {name for name, walk in self.walks.items() if walk[self.death] == scene}
        if present != {self.killer, self.victim}:
            yield "killer and victim are not alone at the murder"
        if self.death < 10 or self.death not in self.window():
            yield "the murder is at a wrong time"
        if set(self.walks[self.victim][self.death:]) != {self.body["location"]}:
            yield "the body moves"
        if self.alibis[self.killer][self.death].room == scene:
            yield "the killer's alibi does not hide the murder"
        marked = [it for it in self.json["setting"]["weapons"] if it["mark"] == self.body["mark"]]
        if [it["name"] for it in marked] != [self.murder["weapon"]]:
            yield "the mark does not show the weapon"
        elif marked[0]["room"] not in self.walks[self.killer][:self.death]:
            yield "the killer never fetched the weapon"

    def company(self, speaker, turn):
        return {name for name, walk in self.walks.items()
                if name != speaker and walk[turn] == self.walks[speaker][turn]
                and (name != self.victim or turn <= self.death)}

    def true_entry(self, speaker, turn):
        walk, now = self.walks[speaker], self.company(speaker, turn)
        stays = turn > 0 and walk[turn - 1] == walk[turn]
        before = self.company(speaker, turn - 1) if stays else now
        return Entry(self.times[turn], walk[turn], now,
                     {name: self.walks[name][turn] for name in before - now},
                     {name: self.walks[name][turn - 1] for name in now - before})

    def statement_faults(self):
        if set(self.alibis) != set(self.walks) - {self.victim}:
            yield "not everyone alive has an alibi"
        innocents = [name for name in self.alibis if name != self.killer]
        for name in innocents:
            if self.alibis[name] != [self.true_entry(name, i) for i in range(len(self.times))]:
                yield f"{name} does not tell the whole truth"
        for a, b in permutations(innocents, 2):
            if any((b in first.company) != (first.room == second.room)
                   for first, second in zip(self.alibis[a], self.alibis[b])):
                yield f"{a} and {b} disagree"

    def copy_faults(self):
        alibis = {alibi["name"]: [Entry(it["time"], it["location"], set(it["with"]),
                                        {one["name"]: one["to"] for one in it["left"]},
                                        {one["name"]: one["from"] for one in it["entered"]})
                                  for it in alibi["entries"]] for alibi in self.json["alibis"]}
        if alibis != self.alibis or self.json["murder"] != self.murder:
            yield "the JSON differs from the XML"

    def faults(self):
        found = [*self.movement_faults(), *self.murder_faults(), *self.statement_faults(),
                 *self.copy_faults()]
        if self.possible_killers() != [self.killer]:
            found.append(f"the possible killers are {self.possible_killers()}")
        return found
