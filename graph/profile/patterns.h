/* Patterns over the words of a name. docs/profiles.md has their syntax. */
#ifndef CG_GRAPH_PROFILE_PATTERNS_H
#define CG_GRAPH_PROFILE_PATTERNS_H

#include "base/arena.h"
#include "graph/profile/profile.h"

enum {
    CG_PATTERN_BUCKETS = 32 * 32,
    CG_LONGEST_MATCHED = 512 /* twice the longest Wikipedia title; it bounds the cost of a * */
};

/* Filed by their first two characters, so each word of a name meets very few. Start from {0}. */
typedef struct cg_patterns {
    struct cg_pattern *leading[CG_PATTERN_BUCKETS]; /* those that start with ^ */
    struct cg_pattern *anywhere[CG_PATTERN_BUCKETS];
    struct cg_pattern *endings; /* those of the form "*ians$" */
} cg_patterns;

/* A pattern needs two characters before its first * or $, unless it is an ending. */
bool cg_pattern_valid(const char *text);
/* `text` is valid, and outlives the set. Running out of memory marks the arena. */
void cg_patterns_add(cg_patterns *patterns, const char *text, cg_traits traits, cg_arena *arena);
/* The traits of all the patterns that `name` matches. */
cg_traits cg_patterns_match(const cg_patterns *patterns, cg_span name);

#endif
