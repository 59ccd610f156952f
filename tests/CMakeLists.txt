# Each tests/FOLDER/test_NAME.c is a Check program, and each test_NAME.py a unittest module that
# drives the command. Both become the CTest test FOLDER/NAME.

pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
# Debian's Python, which sees the python3-* packages, comes before any other on the PATH.
find_program(CLUEGRAPH_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC CG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC cluegraph_static PkgConfig::CHECK)

file(GLOB test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c */test_*.py)
foreach(file ${test_files})
  string(REGEX REPLACE "/test_(.*)\\.(c|py)$" "/\\1" name ${file})
  if(file MATCHES "\\.c$")
    string(MAKE_C_IDENTIFIER "test_${name}" program)
    add_executable(${program} ${file})
    target_link_libraries(${program} PRIVATE test_support)
    add_test(NAME ${name} COMMAND ${program})
  else()
    add_test(NAME ${name} COMMAND ${CLUEGRAPH_PYTHON} -B -m unittest -v tests/${file}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "CLUEGRAPH=${PROJECT_BINARY_DIR}/cluegraph;CK_DEFAULT_TIMEOUT=300")
endforeach()
