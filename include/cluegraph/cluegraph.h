/* cluegraph: the chains between two people in a knowledge graph, and mystery plots made of them.
 * Include this header alone. core.h states the conventions that every function follows. */
#ifndef CLUEGRAPH_H
#define CLUEGRAPH_H

#include "cache.h"
#include "check.h"
#include "core.h"
#include "corrections.h"
#include "entities.h"
#include "explorer.h"
#include "export.h"
#include "filters.h"
#include "freeciv.h"
#include "generators.h"
#include "import.h"
#include "lists.h"
#include "network.h"
#include "paths.h"
#include "people.h"
#include "plots.h"
#include "prefetch.h"
#include "recover.h"
#include "sharing.h"
#include "voyage.h"

#endif
