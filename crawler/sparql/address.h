/* Web addresses, and the headers that a user wants sent to one. */
#ifndef CG_CRAWLER_SPARQL_ADDRESS_H
#define CG_CRAWLER_SPARQL_ADDRESS_H

#include "base/buffer.h"

/* Appends an http or https address without its user name and password, fit to show and to store.
 * Any other text gives CG_BAD_INPUT. */
cg_status cg_address_public(const char *address, cg_buffer *out, cg_error *error);

/* Whether headers meant for `home` may go to `address`: it is the same server, or the same host
 * moved from plain http to https. */
bool cg_address_shares_secrets(const char *home, const char *address);

/* CG_BAD_INPUT unless `header` is "Name: value" on one line. The message never quotes it. */
cg_status cg_header_check(const char *header, cg_error *error);

#endif
