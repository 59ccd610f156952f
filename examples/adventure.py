#!/usr/bin/env python3
"""From two names to a plot through ctypes, as a game engine's binding would do it.

usage: adventure.py FROM TO [CACHE]
"""

import json
import os
import sys
from ctypes import (CDLL, Structure, byref, c_bool, c_char, c_char_p, c_int, c_size_t, c_uint64,
                    c_void_p, sizeof, string_at)
from typing import Any, Optional

LENGTH_SHORT = 1  # with riddles and a clock

library = CDLL("libcluegraph.so.0")
library.cg_document_json.restype = c_void_p


class Error(Structure):
    _fields_ = [("status", c_int), ("message", c_char * 2044)]


# An options struct starts with its size, so a binding declares fields only as far as it needs.
class CacheOptions(Structure):
    _fields_ = [("size", c_size_t), ("directory", c_char_p), ("sample", c_bool),
                ("profile", c_char_p), ("allow_sensitive", c_bool), ("offline", c_bool)]


class PlotOptions(Structure):
    _fields_ = [("size", c_size_t), ("seed", c_uint64), ("length", c_int), ("difficulty", c_int)]


def call(function: Any, *arguments: Any) -> c_void_p:
    """Calls a function whose last two arguments are its result and its error."""
    result, error = c_void_p(), Error()
    if function(*arguments, byref(result), byref(error)) != 0:
        raise RuntimeError(error.message.decode(errors="replace"))
    return result


def take_json(document: c_void_p) -> Any:
    text = c_void_p(library.cg_document_json(document, c_bool(True)))
    library.cg_document_free(document)
    if not text:
        raise MemoryError
    try:
        return json.loads(string_at(text))
    finally:
        library.cg_free(text)


def adventure(start: str, goal: str, folder: Optional[str] = None) -> Any:
    where = CacheOptions(sizeof(CacheOptions), os.fsencode(folder) if folder else None,
                         sample=not folder, offline=True)
    cache = call(library.cg_cache_open, byref(where))
    try:
        options = PlotOptions(sizeof(PlotOptions), seed=7, length=LENGTH_SHORT)
        return take_json(call(library.cg_plot_adventure, cache, start.encode(), goal.encode(),
                              byref(options)))
    finally:
        library.cg_cache_close(cache)


def main(arguments: list[str]) -> None:
    if len(arguments) not in (2, 3):
        sys.exit(__doc__)
    try:
        plot = adventure(*arguments)
    except RuntimeError as error:
        sys.exit(str(error))
    print(plot["title"], plot["intro"], plot["goal"], sep="\n\n", end="\n\n")
    for fact in plot["facts"]:
        print("-", fact["text"])


if __name__ == "__main__":
    main(sys.argv[1:])
