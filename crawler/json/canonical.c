#include "crawler/json/canonical.h"

#include <math.h>
#include <stdio.h>

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    MOST_DIGITS = 17,
    PLAIN_DIGITS = 21 /* a number with more before its point gets an exponent */
};

/* The value is the first digit, a point and the rest, times ten to the exponent. */
typedef struct {
    char digits[MOST_DIGITS + 1];
    int count;
    int exponent;
} decimal;

/* In the fewest digits, up to `most`, that read back as the same number. */
static decimal decimal_of(double value, int most)
{
    char text[48] = "";
    for (int count = 1; count <= most; count++) {
        snprintf(text, sizeof text, "%.*e", count - 1, fabs(value));
        if (strtod(text, NULL) == fabs(value))
            break;
    }
    decimal found = {0};
    const char *at = text;
    for (; *at != 'e'; at++)
        if (cg_rdf_is_digit(*at))
            found.digits[found.count++] = *at;
    while (found.count > 1 && found.digits[found.count - 1] == '0')
        found.digits[--found.count] = '\0';
    found.exponent = (int)strtol(at + 1, NULL, 10);
    return found;
}

/* As JavaScript writes it. */
static void add_number(cg_buffer *out, double value)
{
    const decimal number = decimal_of(value, MOST_DIGITS);
    cg_buffer_text(out, value < 0 ? "-" : "");
    if (number.exponent >= PLAIN_DIGITS || number.exponent < -6) {
        cg_buffer_format(out, "%c%s%se%+d", number.digits[0], number.count > 1 ? "." : "",
                         number.digits + 1, number.exponent);
        return;
    }
    for (int i = number.exponent < 0 ? number.exponent : 0;
         i < number.count || i <= number.exponent; i++) {
        cg_buffer_text(out, i == number.exponent + 1 ? "." : "");
        cg_buffer_char(out, (char)(i >= 0 && i < number.count ? number.digits[i] : '0'));
    }
}

bool cg_json_spell_number(cg_buffer *out, cg_span number, bool *is_double)
{
    double value = 0;
    if (!cg_text_number(number, &value))
        return false;
    *is_double |= value != floor(value) || fabs(value) >= 1e21;
    if (*is_double) {
        const decimal rounded = decimal_of(value, MOST_DIGITS - 1);
        cg_buffer_format(out, "%s%c.%sE%d", value < 0 ? "-" : "", rounded.digits[0],
                         rounded.count > 1 ? rounded.digits + 1 : "0", rounded.exponent);
    } else if (value != 0 && !memchr(number.data, '.', number.length) &&
               !memchr(number.data, 'e', number.length) &&
               !memchr(number.data, 'E', number.length)) {
        cg_buffer_span(out, number); /* a long id keeps all its digits */
    } else {
        add_number(out, value);
    }
    return true;
}

static void add_string(cg_buffer *out, cg_span text)
{
    static const char escaped[] = "\"\\\b\t\n\f\r";
    cg_buffer_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        const char *known = memchr(escaped, text.data[i], sizeof escaped - 1);
        if (known)
            cg_buffer_format(out, "\\%c", "\"\\btnfr"[known - escaped]);
        else if ((unsigned char)text.data[i] < ' ')
            cg_buffer_format(out, "\\u%04x", (unsigned)text.data[i]);
        else
            cg_buffer_char(out, text.data[i]);
    }
    cg_buffer_char(out, '"');
}

static int compare_keys(const void *a, const void *b)
{
    return cg_span_compare(((const cg_json_node *)a)->key, ((const cg_json_node *)b)->key);
}

static bool add_children(cg_buffer *out, const cg_json_node *value)
{
    const bool object = value->kind == CG_JSON_OBJECT;
    CG_ARRAY(cg_json_node) children = {0};
    CG_JSON_EACH (child, value)
        out->failed |= !CG_PUSH(&children, *child);
    if (object)
        CG_SORT(&children, compare_keys);
    bool valid = true;
    cg_buffer_char(out, object ? '{' : '[');
    for (size_t i = 0; i < children.count && valid; i++) {
        cg_buffer_text(out, i ? "," : "");
        if (object) {
            add_string(out, children.items[i].key);
            cg_buffer_char(out, ':');
        }
        valid = cg_json_spell_canonical(out, &children.items[i]);
    }
    cg_buffer_char(out, object ? '}' : ']');
    free(children.items);
    return valid;
}

bool cg_json_spell_canonical(cg_buffer *out, const cg_json_node *value)
{
    double number = 0;
    if (value->kind == CG_JSON_ARRAY || value->kind == CG_JSON_OBJECT)
        return add_children(out, value);
    if (value->kind == CG_JSON_STRING)
        add_string(out, value->text);
    else if (value->kind != CG_JSON_NUMBER)
        cg_buffer_span(out, value->text);
    else if (cg_text_number(value->text, &number))
        add_number(out, number);
    else
        return false;
    return true;
}
