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
  # A file that skipped any of its tests, and failed none, shows as skipped.
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
                       SKIP_REGULAR_EXPRESSION "\nOK [(]skipped=[0-9]+[)]")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "CLUEGRAPH=${PROJECT_BINARY_DIR}/cluegraph;CK_DEFAULT_TIMEOUT=300")
endforeach()

# Compiled here for the warnings and clang-tidy; tests/package links it as a stranger would.
add_library(example_adventure OBJECT ../examples/adventure.c)
target_link_libraries(example_adventure PRIVATE cluegraph_static)

# Each fuzz target runs once on its seeds. scripts/fuzz.sh does the fuzzing itself.
add_library(fuzz_replay STATIC fuzz/replay.c)
file(GLOB fuzz_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} fuzz/fuzz_*.c)
foreach(file ${fuzz_files})
  string(REGEX REPLACE "^fuzz/fuzz_(.*)\\.c$" "\\1" name ${file})
  file(GLOB seeds CONFIGURE_DEPENDS fuzz/seeds/${name}/*)
  add_executable(replay_${name} ${file})
  target_link_libraries(replay_${name} PRIVATE fuzz_replay test_support)
  add_test(NAME fuzz/${name} COMMAND replay_${name} ${seeds})
endforeach()

# ThreadSanitizer does not mix with the others, so its tests share a build of their own, without
# optimisation or debug information to keep it quick. It cannot run under the wide address
# randomisation of recent kernels, which setarch turns off.
if(CLUEGRAPH_SANITIZE MATCHES address)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/thread)
  add_test(NAME tsan/build
           COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${PROJECT_SOURCE_DIR} ${folder}
                   --build-generator ${CMAKE_GENERATOR} --build-noclean --build-target cluegraph
                   --build-target test_graph_concurrency --build-target test_service_sharing
                   --build-options -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG=-O0
                   -DCMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER}
                   -DCLUEGRAPH_TESTS=ON -DCLUEGRAPH_SANITIZE=thread)
  set_tests_properties(tsan/build PROPERTIES TIMEOUT 900 FIXTURES_SETUP tsan)
  set(launcher setarch ${CMAKE_SYSTEM_PROCESSOR} --addr-no-randomize)
  add_test(NAME tsan/store COMMAND ${launcher} ${folder}/tests/test_graph_concurrency)
  add_test(NAME tsan/sharing COMMAND ${launcher} ${folder}/tests/test_service_sharing)
  add_test(NAME tsan/server WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND ${launcher}
           ${CLUEGRAPH_PYTHON} -B -m unittest -v tests/cli/test_serve_threads.py)
  set_tests_properties(tsan/store tsan/sharing tsan/server PROPERTIES TIMEOUT 600
                       FIXTURES_REQUIRED tsan ENVIRONMENT
                       "CLUEGRAPH=${folder}/cluegraph;CK_DEFAULT_TIMEOUT=300;TSAN_OPTIONS=halt_on_error=1")
endif()
