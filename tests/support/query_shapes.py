"""Finds the shapes of query that make Blazegraph and QLever read the whole store."""

import re

TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"(?:@[\w-]+)?|<[^<>\s]*>|[?\w:]+|\S')


class Reader:
    """Reads a query from left to right. A sub-select neither sees what is bound outside it nor
    binds anything there, since an engine may run the patterns around it first."""

    def __init__(self, query):
        self.tokens = TOKEN.findall(query)[::-1]
        self.faults = []
        self.patterns = 0

    def take_until(self, stop):
        taken = []
        while (token := self.tokens.pop()) != stop:
            taken.append(token)
        return taken

    def skip_brackets(self):
        self.take_until("(")
        depth = 1
        while depth:
            depth += {"(": 1, ")": -1}.get(self.tokens.pop(), 0)

    def select(self):
        self.take_until("{")
        self.group(set())

    def pattern(self, subject, bound, optional):
        predicate, target = self.tokens.pop(), self.tokens.pop()
        self.patterns += 1
        if all(end.startswith("?") and end not in bound for end in (subject, target)):
            self.faults.append(f"no end is bound in {subject} {predicate} {target}")
        if optional and predicate.startswith("?"):
            self.faults.append(f"an OPTIONAL has the predicate {predicate}")
        return {subject, predicate, target}

    def group(self, bound, optional=False):
        """Reads to the closing brace, and gives the variables that are surely bound by then."""
        if self.tokens[-1] == "SELECT":
            self.select()
            self.take_until("}")
            return bound
        while (token := self.tokens.pop()) != "}":
            if token == "{":
                branches = [self.group(bound, optional)]
                while self.tokens[-1] == "UNION":
                    self.take_until("{")
                    branches.append(self.group(bound, optional))
                bound = set.intersection(*branches)
            elif token == "OPTIONAL":
                self.take_until("{")
                self.group(bound, optional=True)
            elif token == "VALUES":
                bound = bound | set(self.take_until("{"))
                self.take_until("}")
            elif token in ("FILTER", "BIND"):
                self.skip_brackets()
            elif token != ".":
                bound = bound | self.pattern(token, bound, optional)
        return bound


def scans(query):
    reader = Reader(query)
    reader.select()
    return reader.faults if reader.patterns else ["no pattern was read"]
