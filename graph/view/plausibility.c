/* Using the data against itself: links that the lives at their two ends rule out. */
#include "graph/view/private.h"

enum {
    LONGEST_LIFE = 120,
    SCHOOL_AGE = 5,
    YOUNGEST_PARENT = 10,
    ADULT_AGE = 16,
    TEACHER_YOUNGER_BY = 25 /* at most */
};

/* The widest span of years that a life may have had. */
typedef struct {
    int born;
    int died;
    int born_by; /* the latest that it may have begun */
} life;

static bool read_life(cg_view *view, cg_node node, life *out)
{
    const cg_years years = cg_view_years(view, node);
    const int slack = years.doubt + 1;
    *out = (life){(years.birth ? years.birth : years.death - LONGEST_LIFE) - slack,
                  (years.death ? years.death : years.birth + LONGEST_LIFE) + slack,
                  (years.birth ? years.birth : years.death) + slack};
    const int length = years.death - years.birth;
    if (years.birth && years.death) /* dates that contradict each other prove nothing */
        return length >= 0 && length <= LONGEST_LIFE;
    return years.birth || years.death;
}

/* Whether both were alive in some year, each at least that old. */
static bool overlap(life a, int age_of_a, life b, int age_of_b)
{
    return a.born + age_of_a <= b.died && b.born + age_of_b <= a.died;
}

static bool dates_allow(cg_date_rule rule, life subject, life object)
{
    switch (rule) {
    case CG_DATES_OVERLAP:
        return overlap(subject, 0, object, 0);
    case CG_DATES_ADULTS:
        return overlap(subject, ADULT_AGE, object, ADULT_AGE);
    case CG_DATES_TEACHER:
        return overlap(subject, SCHOOL_AGE, object, ADULT_AGE) &&
               object.born <= subject.born_by + TEACHER_YOUNGER_BY;
    case CG_DATES_PARENT:
        return subject.born <= object.died && object.born + YOUNGEST_PARENT <= subject.born_by;
    case CG_DATES_EARLIER:
        return object.born + ADULT_AGE <= subject.died;
    default:
        return true;
    }
}

static bool held_no_office(cg_view *view, cg_node node)
{
    return cg_view_marked(view, node, CG_MARK_PRIVATE_CALLING) &&
           !cg_view_marked(view, node, CG_MARK_OFFICE_HOLDER);
}

cg_drop_reason cg_view_rule_out(cg_view *view, const cg_relation *relation, cg_node subject,
                                cg_node object)
{
    life first;
    life second;
    if (relation->dates && read_life(view, subject, &first) && read_life(view, object, &second) &&
        !dates_allow(relation->dates, first, second))
        return CG_DROP_DATES;
    if (relation->needs_office && (held_no_office(view, subject) || held_no_office(view, object)))
        return CG_DROP_NO_OFFICE;
    return CG_DROP_NONE;
}
