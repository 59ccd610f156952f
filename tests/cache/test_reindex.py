"""A large cache whose indexes do not suit its profile gets new ones, once."""

import fcntl
import json
import os

from tests.support.graph import GraphTest

NOTICE = "Indexing the cache"


class ReindexTest(GraphTest):
    def test_an_edited_profile(self):
        profile = self.write("own.json", '{"extends": "dbpedia"}')
        self.load(":Ann dbo:spouse :Bo . :Bo a dbo:Person . :Di dbo:spouse :Cy ." + "".join(
            f"x:a{n} x:p x:b{n} .\n" for n in range(50001)), "--profile", profile)
        self.assertNotIn(NOTICE, self.cluegraph("show", "Ann").stderr)
        self.assertNotIn(NOTICE, self.cluegraph("show", "Ann", "--profile", "general").stderr)
        profile.write_text(json.dumps({"extends": "dbpedia",
                                       "twins": {"listed": {"dbr:Cy": "dbr:Bo"}}}))

        writer = os.open(self.cache, os.O_RDONLY)
        fcntl.flock(writer, fcntl.LOCK_EX)
        beside_a_writer = self.cluegraph("path", "Ann", "Di")
        os.close(writer)
        first, second = (self.cluegraph("path", "Ann", "Di") for _ in range(2))

        runs = beside_a_writer, first, second
        self.assertEqual([NOTICE in run.stderr for run in runs], [False, True, False])
        self.assertEqual({run.stdout for run in runs}, {first.stdout})
        self.assertIn("Bo was married to Di.", first.stdout)
        self.cluegraph("verify")
