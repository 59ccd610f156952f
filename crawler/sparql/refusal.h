/* The message for a request that has failed for good: what the server said, and what to do. */
#ifndef CG_CRAWLER_SPARQL_REFUSAL_H
#define CG_CRAWLER_SPARQL_REFUSAL_H

#include "crawler/sparql/endpoint.h"

/* Gives CG_ENDPOINT_FAILED. `attempts` is 0 when the server has asked for too long a pause. The
 * message holds none of the user's secrets, even if the server echoed them. */
cg_status cg_refusal_fail(const cg_endpoint_options *options, const cg_http_response *response,
                          const cg_reply *reply, unsigned attempts, cg_error *error);

#endif
