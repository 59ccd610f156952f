#include "crawler/people/families.h"

enum {
    MOST_PARENTS = 8,
    MOST_SIBLINGS = 30 /* each child is linked to no more than these */
};

static int compare_memberships(const void *first, const void *second)
{
    const cg_membership *a = first;
    const cg_membership *b = second;
    if (a->family != b->family)
        return a->family < b->family ? -1 : 1;
    if (a->person != b->person)
        return a->person < b->person ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static int compare_lines(const void *first, const void *second)
{
    const cg_membership *a = first;
    const cg_membership *b = second;
    return (a->line > b->line) - (a->line < b->line);
}

static uint32_t node_of(const cg_families *families, uint64_t person)
{
    const uint32_t *node = cg_map_get(&families->nodes, person);
    return node ? *node : 0;
}

static cg_status check_pointer(const cg_families *families, cg_people *people, uint64_t person,
                               uint64_t line)
{
    CG_TRY(cg_people_flush(people));
    return node_of(families, person)
               ? CG_OK
               : cg_rdf_bad_line(people->reader, line, "the file has no person with this id");
}

/* Sorts by family, and merges what the two sides say of each membership. */
static void merge_sides(cg_families *families)
{
    cg_membership *all = families->memberships.items;
    CG_SORT(&families->memberships, compare_memberships);
    size_t kept = 0;
    for (size_t i = 0; i < families->memberships.count; i++) {
        cg_membership *last = kept ? &all[kept - 1] : NULL;
        if (!last || last->family != all[i].family || last->person != all[i].person) {
            all[kept++] = all[i];
            continue;
        }
        last->role = all[i].role > last->role ? all[i].role : last->role;
        last->wife |= all[i].wife;
        for (size_t side = 0; side < 2; side++)
            last->pedigree[side] =
                last->pedigree[side] ? last->pedigree[side] : all[i].pedigree[side];
    }
    families->memberships.count = kept;
}

static void relate(const cg_families *families, cg_people *people, const cg_membership *from,
                   const char *relation, const cg_membership *to)
{
    cg_people_relate(people, node_of(families, from->person),
                     cg_vocabulary_sense(&people->vocabulary, relation),
                     node_of(families, to->person));
}

/* Children are linked to each other only where no parent joins them. */
static cg_status link_family(const cg_families *families, cg_people *people,
                             const cg_membership *members, size_t count)
{
    static const char *const parent_relations[] = {"parent", "adoptive_parent", "guardian",
                                                   "step_parent"};
    const cg_membership *parents[MOST_PARENTS];
    size_t parent_count = 0;
    for (const cg_membership *member = members; member < members + count; member++) {
        if (member->role == CG_FAMILY_CHILD || !node_of(families, member->person))
            continue;
        if (parent_count == MOST_PARENTS) {
            CG_TRY(cg_rdf_bad_line(people->reader, member->line,
                                   "the family has more than 8 partners"));
            continue;
        }
        for (size_t i = 0; i < parent_count; i++)
            relate(families, people, parents[i],
                   member->role == CG_FAMILY_SPOUSE && parents[i]->role == CG_FAMILY_SPOUSE
                       ? "spouse"
                       : "partner",
                   member);
        parents[parent_count++] = member;
    }
    for (size_t at = 0; at < count; at++) {
        const cg_membership *child = &members[at];
        for (size_t i = 0; child->role == CG_FAMILY_CHILD && i < parent_count; i++)
            relate(families, people, child, parent_relations[child->pedigree[parents[i]->wife]],
                   parents[i]);
        for (size_t i = 0;
             child->role == CG_FAMILY_CHILD && !parent_count && i < at && i < MOST_SIBLINGS; i++)
            relate(families, people, &members[i], "sibling", child);
        CG_TRY(cg_people_flush(people));
    }
    return CG_OK;
}

cg_status cg_families_link(cg_families *families, cg_people *people)
{
    cg_membership *all = families->memberships.items;
    for (size_t i = 0; i < families->memberships.count; i++)
        CG_TRY(check_pointer(families, people, all[i].person, all[i].line));
    merge_sides(families);
    for (size_t start = 0, end = 0; start < families->memberships.count; start = end) {
        while (end < families->memberships.count && all[end].family == all[start].family)
            end++;
        qsort(all + start, end - start, sizeof *all, compare_lines);
        CG_TRY(link_family(families, people, all + start, end - start));
    }
    for (size_t i = 0; i < families->associations.count; i++) {
        const cg_association *association = &families->associations.items[i];
        CG_TRY(check_pointer(families, people, association->other, association->line));
        cg_people_relate(people, association->node, association->sense,
                         node_of(families, association->other));
    }
    return CG_OK;
}

void cg_families_free(cg_families *families)
{
    cg_map_free(&families->nodes);
    free(families->memberships.items);
    free(families->associations.items);
}
