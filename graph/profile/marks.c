/* The "marks" section of a profile. */
#include "base/text.h"
#include "graph/profile/reader.h"

enum {
    MOST_RULES = 32 /* the bits of cg_meaning.mark_rules */
};

static void read_rule(cg_profile_setting setting, cg_mark_rule *rule, size_t number)
{
    static const char *const keys[] = {"predicates", "nodes", "words", NULL};
    if (!cg_setting_object(setting, keys))
        return;
    rule->predicates = cg_setting_iris(cg_setting_at(&setting, "predicates"));
    rule->nodes = cg_setting_iris(cg_setting_at(&setting, "nodes"));
    const cg_profile_setting words = cg_setting_at(&setting, "words");
    cg_patterns *patterns = words.json ? cg_reader_new(setting.reader, 0, sizeof *patterns) : NULL;
    if (patterns)
        cg_setting_patterns(words, patterns, 1);
    rule->words = patterns;
    for (size_t i = 0; i < rule->predicates.count; i++) {
        cg_profile_term *term = cg_reader_term(setting.reader, rule->predicates.items[i]);
        if (term)
            term->as_predicate.mark_rules |= 1U << number;
    }
}

void cg_read_marks(cg_profile_setting marks)
{
    static const char *const keys[CG_MARK_COUNT + 1] = {"notorious", "violent_death",
                                                        "office_holder", "private_calling"};
    if (!cg_setting_object(marks, keys))
        return;
    cg_profile *profile = marks.reader->profile;
    cg_mark_rule *rules = cg_reader_new(marks.reader, MOST_RULES, sizeof *rules);
    profile->mark_rules = rules;
    for (unsigned mark = 0; rules && mark < CG_MARK_COUNT; mark++) {
        const cg_profile_setting list = cg_setting_at(&marks, keys[mark]);
        const bool many = json_is_array(list.json);
        const size_t count = many ? json_array_size(list.json) : list.json != NULL;
        if (profile->mark_rule_count + count > MOST_RULES) {
            cg_setting_fail(marks, "more than the limit of %d rules", MOST_RULES);
            return;
        }
        for (size_t i = 0; i < count; i++) {
            cg_profile_setting item = list;
            item.json = many ? json_array_get(list.json, i) : list.json;
            const size_t number = profile->mark_rule_count++;
            rules[number].mark = (cg_mark)mark;
            read_rule(item, &rules[number], number);
        }
    }
}

bool cg_mark_rule_accepts(const cg_mark_rule *rule, cg_span iri, cg_span text)
{
    for (size_t i = 0; i < rule->nodes.count; i++)
        if (cg_span_equal(cg_span_of(rule->nodes.items[i]), iri))
            return true;
    if (!rule->words)
        return rule->nodes.count == 0;
    return cg_patterns_match(rule->words, cg_text_cut(text, CG_LONGEST_MATCHED));
}
