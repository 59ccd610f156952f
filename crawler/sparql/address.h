/* Web addresses, and the headers that a user wants sent to one. */
#ifndef CG_CRAWLER_SPARQL_ADDRESS_H
#define CG_CRAWLER_SPARQL_ADDRESS_H

#include "base/buffer.h"

/* Appends an http or https address without its secrets, fit to show and to store. Secrets are the
 * user name, the password, and every parameter that is not known to be harmless, as
 * default-graph-uri is. Any other text gives CG_BAD_INPUT. */
cg_status cg_address_public(const char *address, cg_buffer *out, cg_error *error);

/* Appends the address's password and the values of its secret parameters, each with a NUL after it,
 * both as written and decoded. */
void cg_address_secrets(const char *address, cg_buffer *out);

/* Appends `address` with `form` in place of any "query" parameter that it has. */
void cg_address_with_query(const char *address, cg_span form, cg_buffer *out);

/* Whether headers meant for `home` may go to `address`: it is the same server, or the same host
 * moved from plain http to https. */
bool cg_address_shares_secrets(const char *home, const char *address);

/* CG_BAD_INPUT unless `header` is "Name: value" on one line. The message never quotes it. */
cg_status cg_header_check(const char *header, cg_error *error);

#endif
