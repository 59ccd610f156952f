# Builds folders of files into the library: one C array a file, and a table that base/data.c reads.
# A file is named by its path from the root of the tree, less any leading "data/".

if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${INPUT} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  file(WRITE ${OUTPUT} "#include <stddef.h>\nconst unsigned char ${SYMBOL}[] = {${bytes}0};\n"
                       "const size_t ${SYMBOL}_size = sizeof ${SYMBOL} - 1;\n")
  return()
endif()

set(CLUEGRAPH_EMBED_SCRIPT ${CMAKE_CURRENT_LIST_FILE})

function(cluegraph_embed output sources_variable)
  list(TRANSFORM ARGN APPEND /* OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  set(sources ${output}/table.c)
  foreach(path ${paths})
    string(REGEX REPLACE "^data/(.*)" "\\1" name ${path})
    string(MAKE_C_IDENTIFIER "cg_data_${name}" symbol)
    add_custom_command(
      OUTPUT ${output}/${symbol}.c
      COMMAND ${CMAKE_COMMAND} -DINPUT=${PROJECT_SOURCE_DIR}/${path} -DOUTPUT=${output}/${symbol}.c
              -DSYMBOL=${symbol} -P ${CLUEGRAPH_EMBED_SCRIPT}
      DEPENDS ${PROJECT_SOURCE_DIR}/${path} ${CLUEGRAPH_EMBED_SCRIPT}
      VERBATIM)
    list(APPEND sources ${output}/${symbol}.c)
    string(APPEND externs "extern const unsigned char ${symbol}[];\n"
                          "extern const size_t ${symbol}_size;\n")
    string(APPEND rows "{\"${name}\", ${symbol}, &${symbol}_size},\n")
  endforeach()
  set(table "const cg_data_file cg_data_files[] = {\n${rows}{0}};\n")
  file(CONFIGURE OUTPUT ${output}/table.c CONTENT "#include \"base/data.h\"\n${externs}${table}")
  set(${sources_variable} ${sources} PARENT_SCOPE)
endfunction()
