"""What a cache records about its fetches must stay readable."""

import json
import lzma

from tests.support.command import ROOT, CommandTest


class FormatTest(CommandTest):
    def test_a_prefetched_cache_of_format_version_1_is_still_complete(self):
        """The first release wrote it, for Ann and Bob with no profile. Never make it again."""
        self.cache.mkdir()
        packed = (ROOT / "tests/fixtures/version-1/prefetched.mdb.xz").read_bytes()
        (self.cache / "data.mdb").write_bytes(lzma.decompress(packed))

        def answer(*words):
            return json.loads(self.cluegraph(*words, "--format", "json").stdout)

        result = answer("path", "Ann", "Bob")
        self.assertEqual((result["path_count"], result["complete"]), (1, True))
        self.assertFalse(answer("path", "Ann", "Ulm")["complete"])
        self.assertRegex(answer("stats")["fetched"][0]["endpoint"], r"^http://127\.0\.0\.1:")
