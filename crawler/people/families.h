/* Who belongs to which family of a GEDCOM file. Records name each other by ids, in any order and
 * from either side, so the links are made when all of them have been read. */
#ifndef CG_CRAWLER_PEOPLE_FAMILIES_H
#define CG_CRAWLER_PEOPLE_FAMILIES_H

#include "crawler/people/people.h"

/* A person's place in a family. Where the two records differ, the later role wins. */
typedef enum {
    CG_FAMILY_SPOUSE,
    CG_FAMILY_UNMARRIED,
    CG_FAMILY_CHILD
} cg_family_role;

/* How a child belongs to a parent. */
typedef enum {
    CG_BY_BIRTH,
    CG_BY_ADOPTION,
    CG_BY_FOSTERING,
    CG_BY_MARRIAGE
} cg_pedigree;

typedef struct {
    uint64_t family; /* hashes of ids */
    uint64_t person;
    uint64_t line;
    cg_family_role role;
    cg_pedigree pedigree[2]; /* of a child: to the husband and to the wife */
    bool wife;
} cg_membership;

/* One person's record names another, such as a godparent. */
typedef struct {
    uint32_t node;
    uint64_t other;
    uint64_t line;
    cg_relation_sense sense;
} cg_association;

/* Start from {0}. */
typedef struct {
    cg_map nodes; /* the hash of a person's id, to the node */
    CG_ARRAY(cg_membership) memberships;
    CG_ARRAY(cg_association) associations;
} cg_families;

cg_status cg_families_link(cg_families *families, cg_people *people);
void cg_families_free(cg_families *families);

#endif
