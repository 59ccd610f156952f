# Builds a folder of files into the library: one C array a file, and a table that base/data.c reads.

if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${INPUT} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  file(WRITE ${OUTPUT} "#include <stddef.h>\nconst unsigned char ${SYMBOL}[] = {${bytes}0};\n"
                       "const size_t ${SYMBOL}_size = sizeof ${SYMBOL} - 1;\n")
  return()
endif()

set(CLUEGRAPH_EMBED_SCRIPT ${CMAKE_CURRENT_LIST_FILE})

function(cluegraph_embed folder output sources_variable)
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*)
  set(sources ${output}/table.c)
  foreach(name ${names})
    string(MAKE_C_IDENTIFIER "cg_data_${name}" symbol)
    add_custom_command(
      OUTPUT ${output}/${symbol}.c
      COMMAND ${CMAKE_COMMAND} -DINPUT=${folder}/${name} -DOUTPUT=${output}/${symbol}.c
              -DSYMBOL=${symbol} -P ${CLUEGRAPH_EMBED_SCRIPT}
      DEPENDS ${folder}/${name} ${CLUEGRAPH_EMBED_SCRIPT}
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
