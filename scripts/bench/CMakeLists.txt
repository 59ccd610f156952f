# The two programs that scripts/bench.sh needs beside the command.
foreach(name floor generate)
  add_executable(bench_${name} ${name}.c)
  target_include_directories(bench_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(bench_${name} PRIVATE cluegraph_static)
  set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
