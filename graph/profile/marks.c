/* The "marks" and "callings" sections of a profile. */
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

static void read_rules(cg_profile_setting list, cg_mark mark, cg_mark_rule *rules)
{
    cg_profile *profile = list.reader->profile;
    const bool many = json_is_array(list.json);
    const size_t count = many ? json_array_size(list.json) : list.json != NULL;
    if (profile->mark_rule_count + count > MOST_RULES) {
        cg_setting_fail(list, "more than the limit of %d rules for marks and callings", MOST_RULES);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        cg_profile_setting item = list;
        item.json = many ? json_array_get(list.json, i) : list.json;
        const size_t number = profile->mark_rule_count++;
        rules[number].mark = mark;
        read_rule(item, &rules[number], number);
    }
}

void cg_read_marks(const cg_profile_setting *root)
{
    static const char *const keys[CG_MARK_CALLING + 1] = {"notorious", "violent_death",
                                                          "office_holder", "private_calling"};
    const cg_profile_setting marks = cg_setting_at(root, "marks");
    const cg_profile_setting callings = cg_setting_at(root, "callings");
    cg_mark_rule *rules = cg_reader_new(root->reader, MOST_RULES, sizeof *rules);
    root->reader->profile->mark_rules = rules;
    const bool has_marks = cg_setting_object(marks, keys);
    for (unsigned mark = 0; rules && has_marks && mark < CG_MARK_CALLING; mark++)
        read_rules(cg_setting_at(&marks, keys[mark]), (cg_mark)mark, rules);
    if (json_object_size(callings.json) > CG_MARK_COUNT - CG_MARK_CALLING)
        cg_setting_fail(callings, "more than the limit of %d", CG_MARK_COUNT - CG_MARK_CALLING);
    if (!rules || !cg_setting_object(callings, NULL))
        return;
    unsigned mark = CG_MARK_CALLING;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (callings.json, name, value)
        read_rules(cg_setting_at(&callings, name), (cg_mark)mark++, rules);
}

unsigned cg_setting_calling(cg_profile_setting setting)
{
    const char *wanted = cg_setting_text(setting);
    const cg_profile_setting *root = &setting;
    while (root->parent)
        root = root->parent;
    unsigned mark = CG_MARK_CALLING;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (cg_setting_at(root, "callings").json, name, value) {
        if (wanted && strcmp(name, wanted) == 0)
            return json_is_null(value) ? 0 : mark;
        mark++;
    }
    if (wanted)
        cg_setting_fail(setting, "\"%.80s\" is not among the profile's \"callings\"", wanted);
    return 0;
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
