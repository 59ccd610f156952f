"""Bots that play a plot by the rules of docs/plot-json.md, and see only what a player sees: names,
sentences, and the facts learned so far. `Game` alone reads answers, clues and the culprit."""

import random
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Note:
    """A line of the notebook."""
    name: str
    topic: str
    value: str
    text: str

    @property
    def deed(self) -> str:
        return self.text[len(self.name):].strip().rstrip(".")

    @property
    def year(self) -> int | None:
        found = re.fullmatch(r"(\d+)( BC)?", self.value)
        return int(found[1]) * (-1 if found[2] else 1) if found else None


class Lost(Exception):
    """The game has ended without a win."""


class Game:
    def __init__(self, plot: Json, timed: bool = True) -> None:
        self._plot = plot
        self._objects = {thing["id"]: thing for thing in plot["objects"]}
        self._clock = plot.get("clock", {}) if timed else {}
        self._known = list(plot["start"])
        self._used: set[str] = set()
        self._city = plot["start"][0]
        self._riddles: list[Json] = []
        self._names = {member["iri"]: member["name"] for member in plot["cast"]}
        self.kind = plot["kind"]
        self.suspects = [self._names[iri] for iri in plot.get("suspects", [])]
        self.hours = 0
        self.notes: list[Note] = []
        self.evidence: list[str] = []
        self.claims: list[tuple[str, str]] = []
        self.found_target = False

    def _spend(self, cost: str) -> None:
        self.hours += self._clock.get(cost, 0)
        if self._clock and self.hours > self._clock["limit"]:
            raise Lost("out of time")

    def _city_of(self, key: str) -> str:
        return self._city_of(self._objects[key]["in"]) if "in" in self._objects[key] else key

    def options(self, small_talk: bool) -> list[str]:
        """What can be used now, the nearest first. Bystanders are met through small talk."""
        def is_open(thing: Json) -> bool:
            return (all(thing[key] in self._used for key in ("in", "locked_by") if key in thing)
                    and (small_talk or not self._clock or thing.get("role") != "bystander"))
        found = [key for key in self._known
                 if key not in self._used and is_open(self._objects[key])]
        return sorted(found, key=lambda key: self._city_of(key) != self._city)

    def use(self, key: str) -> None:
        thing = self._objects[key]
        if self._city_of(key) != self._city:
            self._city = self._city_of(key)
            self._spend("travel")
        if thing["type"] in ("person", "item"):
            self._spend("visit")
        self._used.add(key)
        self._riddles += thing.get("riddles", [])
        withheld = {one for riddle in thing.get("riddles", []) for one in riddle["reveals"]}
        self._known += [one for one in thing.get("reveals", []) if one not in withheld]
        for fact in (self._plot["facts"][index] for index in thing.get("tells", [])):
            self.notes.append(Note(fact["name"], fact["topic"], fact["value"], fact["text"]))
        self.evidence += [one["text"] for one in self._plot.get("evidence", [])
                          if one["found_in"] == key]
        if thing["type"] == "person" and "iri" in thing:
            self.claims += [(thing["name"], one["text"]) for one in self._plot.get("claims", [])
                            if one["suspect"] == thing["iri"]]
            self.found_target |= thing["iri"] == self._plot.get("to")

    def riddle(self) -> tuple[str, list[str]] | None:
        """The oldest unsolved riddle, and its choices."""
        return next(((one["text"], [self._objects[key]["name"] for key in one["choices"]])
                     for one in self._riddles), None)

    def pick(self, name: str) -> bool:
        if self._objects[self._riddles[0]["answer"]]["name"] != name:
            self._spend("mistake")
            return False
        self._known += self._riddles.pop(0)["reveals"]
        return True

    def arrest(self, cleared: dict[str, str]) -> bool:
        """`cleared` has a suspect's name for each piece of evidence."""
        return cleared == {one["text"]: self._names[one["clears"]]
                           for one in self._plot["evidence"]}

    def challenge(self, claim: tuple[str, str]) -> bool:
        return any((self._names[one["suspect"]], one["text"]) == claim and not one["true"]
                   for one in self._plot["claims"])


def explore(game: Game, rank: Callable[[str, list[str]], list[str]], small_talk: bool) -> None:
    """Uses all that is in reach, and answers riddles in the order that `rank` puts the choices."""
    while not game.found_target:
        if options := game.options(small_talk):
            game.use(options[0])
        elif riddle := game.riddle():
            if not any(game.pick(name) for name in rank(*riddle)):
                raise Lost(f"no answer to: {riddle[0]}")
        else:
            return


DENIALS = {"was not": "was", "did not belong": "belonged", "did not come": "came",
           "did not die": "died", "did not follow": "followed", "did not have": "had",
           "did not study": "studied", "did not take": "took", "never ": ""}
LIKENESSES = {"born in the same city": "birth place", "died in the same city": "death place",
              "same honour": "award", "same house": "dynasty", "same organisation": "membership",
              "same force": "military unit", "same label": "record label"}
EVENTS = {"was born": "year of birth", "died": "year of death"}
COMPARISON = (r"(was born|died) (before|after|in the year that|in the same year as)"
              r" (.*?)(?: (was born|died))?")
TASK = r"(?:(?:Find|You want|\w+ for) the one who|More than one of them) "
ONE_EVENT = r"(was born|died) (.*?)(?:, and| (?=in \d)) ?((?:in|before|after) .*)"
REFERENCE = r"(?:Think of the person who|First, recall who) (.*?)\.? "


def only(found: Sequence[Any], what: str) -> Any:
    if len(set(found)) != 1:
        raise Lost(f"{len(set(found))} readings of: {what}")
    return found[0]


class Reader:
    """Understands the English of clues, given the notebook."""

    def __init__(self, notes: list[Note]) -> None:
        self.notes = notes

    def about(self, name: str) -> list[Note]:
        return [note for note in self.notes if note.name.rstrip(".") == name.rstrip(".")]

    def resolve(self, text: str, start: str) -> str:
        """The text after `start`, with a described person named."""
        if described := re.search(REFERENCE + f"(?={start})", text):
            name = only([note.name for note in self.notes if note.deed == described[1]], text)
            text = text[described.end():].replace("that person", name)
        return re.split(start, text)[-1].rstrip(".")

    def fits(self, name: str, deed: str) -> bool:
        own = self.about(name)
        if any(note.deed == deed.rstrip(".") for note in own):
            return True
        if found := re.fullmatch(COMPARISON, deed):
            year = self.year(name, EVENTS[found[1]])
            other = self.year(found[3], EVENTS[found[4] or found[1]])
            return {"before": year < other, "after": year > other}.get(found[2], year == other)
        if found := re.fullmatch(r"(.*?) (?:in the city )?where (.*)", deed):
            place = only([note.value for note in self.notes if not note.year
                          for verb in self.verbs(note) if f"{note.name} {verb}" == found[2]], deed)
            return any(note.value == place and found[1] in self.verbs(note) for note in own)
        if found := re.fullmatch(r".* same (.*?) as (.*)", deed):
            topic = next((topic for words, topic in LIKENESSES.items() if words in deed), found[1])
            value = only([note.value for note in self.about(found[2]) if note.topic == topic], deed)
            return any((note.topic, note.value) == (topic, value) for note in own)
        return False

    @staticmethod
    def verbs(note: Note) -> Iterator[str]:
        if found := re.match(r"(.*?) (in|at) (?!the (field|genre) )", note.deed):
            yield found[1]

    def year(self, name: str, topic: str) -> int:
        return int(only([note.year for note in self.about(name) if note.topic == topic], name))

    def answers(self, text: str, choices: list[str]) -> list[str]:
        task = self.resolve(text, TASK)
        if found := re.fullmatch(r"(.*?)\.? Of those, you want the (eldest|youngest)", task):
            pick = min if found[2] == "eldest" else max
            return [pick((name for name in choices if self.fits(name, found[1])),
                         key=lambda name: self.year(name, "year of birth"))]
        deeds = task.split(", and who ")
        found = re.fullmatch(ONE_EVENT, task)
        if found and len(deeds) == 1:
            deeds = [f"{found[1]} {found[2]}", f"{found[1]} {found[3]}"]
        return [only([name for name in choices
                      if all(self.fits(name, deed) for deed in deeds)], text)]

    def cleared(self, text: str, suspects: list[str]) -> str:
        deed = self.resolve(text, r"(?:The|It is not true that the) killer ")
        denial = next((words for words in DENIALS if deed.startswith(words)), "")
        is_denied = bool(denial) or "It is not true that the killer" in text
        deed = DENIALS.get(denial, "") + deed[len(denial):]
        return str(only([name for name in suspects if self.fits(name, deed) == is_denied], text))

    def is_true(self, claim: tuple[str, str]) -> bool:
        start = r"(?:^|(?<=\. ))(?:History records that |The books say that )?I "
        return self.fits(claim[0], self.resolve(claim[1], start))


def reason(plot: Json) -> bool:
    """Never guesses. Raises Lost, with the cause, if it is stuck."""
    game = Game(plot)
    reader = Reader(game.notes)
    explore(game, reader.answers, small_talk=False)
    if game.kind == "mystery":
        return game.arrest({text: reader.cleared(text, game.suspects) for text in game.evidence})
    if game.kind == "agent":
        lies = [claim for claim in game.claims if not reader.is_true(claim)]
        return game.challenge(only(lies, "a lie"))
    return game.found_target


def match_words(plot: Json, thorough: bool = True) -> bool:
    """Picks whoever's notes share most words with a text. Unless `thorough`, it is spared both the
    bystanders and the clock."""
    game = Game(plot, timed=thorough)
    chance = random.Random(plot["title"])

    def overlap(text: str, name: str) -> float:
        own = {word for note in game.notes if note.name == name for word in words(note.value)}
        return len(own & words(text)) + chance.random()

    def rank(text: str, names: list[str]) -> list[str]:
        return sorted(names, key=lambda name: -overlap(text, name))

    try:
        explore(game, rank, small_talk=thorough)
    except Lost:
        return False
    if game.kind == "mystery":
        return game.arrest({text: rank(text, game.suspects)[0] for text in game.evidence})
    if game.kind == "agent":
        return game.challenge(min(game.claims, key=lambda claim: overlap(claim[1], claim[0])))
    return game.found_target


def words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]{4,}", text.lower()))


def lines_of(node: Json) -> Iterator[Json]:
    yield node
    for choice in node.get("choices", []):
        yield from lines_of(choice)


def tell_tales(plot: Json) -> dict[str, list[float]]:
    """What a rule of thumb might go by, for each suspect."""
    objects = {thing["id"]: thing for thing in plot["objects"]}
    people = {thing.get("iri"): thing for thing in plot["objects"] if thing["type"] == "person"}
    said = " ".join(line.get("ask", "") + " " + line["line"] for one in plot["objects"]
                    if "dialogue" in one for line in lines_of(one["dialogue"]))
    claims = plot.get("claims", [])

    def signs(index: int, iri: str) -> dict[str, float]:
        own = [claim for claim in claims if claim["suspect"] == iri]
        city = objects[objects[people[iri]["in"]]["in"]]
        found: dict[str, float] = {
            "place in the list": index,
            "length of the trail": len(plot["paths"][index]["links"]),
            "facts about them": sum(fact["about"] == iri for fact in plot["facts"]),
            "mentions of them": said.count(people[iri]["name"])}
        if own:
            found |= {
                "claims that another repeats": sum(
                    (a["predicate"], a["object"]) == (b["predicate"], b["object"])
                    for a in own for b in claims if b["suspect"] != iri),
                "claims of the city where they are met": sum(
                    city.get("iri") in (claim["object"], plot["facts"][claim["fact"]]["object"])
                    for claim in own),
                "claims that name a value": sum(not claim["needs"] for claim in own),
                "letters in their claims": sum(len(claim["text"]) for claim in own)}
        return found

    table = [signs(index, iri) for index, iri in enumerate(plot["suspects"])]
    return {sign: [row[sign] for row in table] for sign in table[0]}
