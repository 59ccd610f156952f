/* Writes a seeded graph in DBpedia's vocabulary and with its skew, as N-Triples. A thing has about
 * ten triples. Its links lead to things drawn by Zipf's law, and all things are an owl:Thing.
 * With CAPITAL, that share of the links to cities goes to the largest, on top of what the law
 * gives. usage: bench_generate TRIPLES [CAPITAL] */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"

#define RESOURCE "<http://dbpedia.org/resource/"
#define ONTOLOGY "<http://dbpedia.org/ontology/"
#define TYPE "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"

typedef enum {
    COUNTRY,
    AWARD,
    UNIVERSITY,
    CITY,
    PERSON,
    FILM,
    KIND_COUNT
} kind;

static const struct {
    const char *name;
    double share; /* of all things */
} kinds[KIND_COUNT] = {{"Country", 0.00004}, {"Award", 0.005}, {"University", 0.045},
                       {"City", 0.25},       {"Person", 0.4},  {"Film", 0.3}};

static const struct {
    kind subject;
    kind object;
    const char *predicate;
    double links; /* of a subject, on average */
} relations[] = {{UNIVERSITY, CITY, "city", 1},          {UNIVERSITY, COUNTRY, "country", 1},
                 {CITY, COUNTRY, "country", 1},          {CITY, CITY, "isPartOf", 2},
                 {CITY, PERSON, "leaderName", 0.5},      {PERSON, CITY, "birthPlace", 1.5},
                 {PERSON, CITY, "deathPlace", 1},        {PERSON, COUNTRY, "citizenship", 1},
                 {PERSON, UNIVERSITY, "almaMater", 1.5}, {PERSON, AWARD, "award", 1.5},
                 {PERSON, PERSON, "influencedBy", 1.5},  {PERSON, PERSON, "doctoralAdvisor", 0.5},
                 {PERSON, PERSON, "spouse", 0.5},        {FILM, PERSON, "starring", 5},
                 {FILM, PERSON, "director", 1},          {FILM, PERSON, "writer", 1.5},
                 {FILM, COUNTRY, "country", 1}};

typedef struct {
    cg_random random;
    double things;
    double capital;
    long long left; /* triples to write */
} generator;

/* Places follow Zipf's law. Fame among people is flatter, as nobody has a country's links. */
static size_t draw(generator *g, kind of)
{
    const double count = ceil(g->things * kinds[of].share);
    if (of == CITY && g->capital > 0 && cg_random_unit(&g->random) < g->capital)
        return 0;
    const double unit = cg_random_unit(&g->random);
    return of == PERSON ? (size_t)(count * pow(unit, 2.2)) : (size_t)pow(count + 1, unit) - 1;
}

static void write_thing(generator *g, kind of, size_t number)
{
    char subject[96];
    const char *name = kinds[of].name;
    snprintf(subject, sizeof subject, RESOURCE "%s_%zu>", name, number);
    printf("%s <http://www.w3.org/2000/01/rdf-schema#label> \"%s %zu\"@en .\n"
           "%s " TYPE " <http://www.w3.org/2002/07/owl#Thing> .\n%s " TYPE " " ONTOLOGY "%s> .\n",
           subject, name, number, subject, subject, name);
    g->left -= 3;
    for (size_t i = 0; i < sizeof relations / sizeof *relations; i++) {
        if (relations[i].subject != of)
            continue;
        const kind object = relations[i].object;
        for (int n = (int)(relations[i].links + cg_random_unit(&g->random)); n > 0; n--, g->left--)
            printf("%s " ONTOLOGY "%s> " RESOURCE "%s_%zu> .\n", subject, relations[i].predicate,
                   kinds[object].name, draw(g, object));
    }
}

int main(int count, char **words)
{
    const long long triples = count == 2 || count == 3 ? strtoll(words[1], NULL, 10) : 0;
    if (triples <= 0) {
        fputs("usage: bench_generate TRIPLES [CAPITAL]\n", stderr);
        return EXIT_FAILURE;
    }
    generator g = {cg_random_start(1, "graph"), (double)triples / 10,
                   count == 3 ? strtod(words[2], NULL) : 0, triples};
    for (kind of = 0; of < KIND_COUNT; of++) {
        const size_t things = of == FILM ? SIZE_MAX : (size_t)ceil(g.things * kinds[of].share);
        for (size_t number = 0; number < things && g.left > 0; number++)
            write_thing(&g, of, number);
    }
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
