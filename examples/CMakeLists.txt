# A project of its own that uses cluegraph: installed or, with -DCLUEGRAPH_GIT=URL, fetched.
cmake_minimum_required(VERSION 3.18)
project(adventure LANGUAGES C)

if(CLUEGRAPH_GIT)
  include(FetchContent)
  FetchContent_Declare(cluegraph GIT_REPOSITORY ${CLUEGRAPH_GIT} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(cluegraph)
else()
  find_package(cluegraph 0.1 REQUIRED)
endif()

add_executable(adventure adventure.c)
target_link_libraries(adventure PRIVATE cluegraph::cluegraph)

add_executable(adventure_static adventure.c)
target_link_libraries(adventure_static PRIVATE cluegraph::static)
