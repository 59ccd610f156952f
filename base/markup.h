/* Writing XML, SVG and HTML so that text stays text. */
#ifndef CG_BASE_MARKUP_H
#define CG_BASE_MARKUP_H

#include "base/buffer.h"

/* Appends one clean line, safe in an element and in a quoted attribute. */
void cg_markup_text(cg_buffer *out, cg_span text);

/* Appends `format`, in which only these stand for arguments:
 *   %s  text, escaped as above      %g  a double, to at most two decimals, in any locale
 *   %d  an int        %zu  a size_t      %x  a colour 0xRRGGBB, as six digits      %%  itself */
void cg_markup(cg_buffer *out, const char *format, ...) CG_PRINTF(2, 3);

#endif
