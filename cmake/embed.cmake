# Builds folders of files into the library, with a table that base/data.c reads. The assembler
# copies each file's bytes, which takes milliseconds where a C array of a megabyte takes seconds.
# A file is named by its path from the root of the tree, less any leading "data/".

# Escapes the text in a variable for a string literal, of C or of the assembler.
function(cluegraph_escape variable)
  string(REGEX REPLACE "([\\\\\"])" "\\\\\\1" escaped "${${variable}}")
  set(${variable} "${escaped}" PARENT_SCOPE)
endfunction()

function(cluegraph_embed output sources_variable)
  list(TRANSFORM ARGN APPEND /* OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  foreach(path ${paths})
    string(REGEX REPLACE "^data/(.*)" "\\1" name ${path})
    string(MAKE_C_IDENTIFIER "cg_data_${name}" symbol)
    set(file "${PROJECT_SOURCE_DIR}/${path}")
    list(APPEND files "${file}")
    cluegraph_escape(file)
    cluegraph_escape(file)
    string(APPEND contents "EMBED(${symbol}, \"${file}\")\n")
    string(APPEND rows "{\"${name}\", ${symbol}, &${symbol}_size},\n")
  endforeach()
  set(source ${output}/files.c)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "base/data.h"
#define EMBED(symbol, file) \
    __asm__(".pushsection .rodata\n" #symbol ":\n.incbin \"" file "\"\n1:\n.byte 0\n.balign 8\n" \
            #symbol "_size:\n.dc.a 1b - " #symbol "\n.popsection"); \
    __attribute__((visibility("hidden"))) extern const unsigned char symbol[]; \
    __attribute__((visibility("hidden"))) extern const size_t symbol##_size;
@contents@const cg_data_file cg_data_files[] = {
@rows@{0}};
]])
  # Link-time optimisation could part the table from the labels that it names.
  set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${files}"
                                                   COMPILE_OPTIONS -fno-lto)
  set(${sources_variable} ${source} PARENT_SCOPE)
endfunction()
