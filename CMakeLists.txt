cmake_minimum_required(VERSION 3.18)
project(cluegraph VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "Finds the chains between two people in open data and turns them into mysteries")

option(CLUEGRAPH_TESTS "Build the tests and benchmarks" OFF)
option(CLUEGRAPH_WERROR "Treat warnings as errors" OFF)
set(CLUEGRAPH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

add_compile_definitions(_GNU_SOURCE CG_VERSION_TEXT="${PROJECT_VERSION}")
# Fused multiply-add would make scores differ in their last bit from one processor to the next.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -ffp-contract=off)
if(CLUEGRAPH_WERROR)
  add_compile_options(-Werror)
endif()
if(CLUEGRAPH_SANITIZE)
  add_compile_options(-fsanitize=${CLUEGRAPH_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${CLUEGRAPH_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
set(CLUEGRAPH_MODULES libcurl raptor2 lmdb jansson libarchive zlib expat libutf8proc libxxhash)
pkg_check_modules(CLUEGRAPH_DEPS REQUIRED IMPORTED_TARGET ${CLUEGRAPH_MODULES})
set(CLUEGRAPH_LIBRARIES PkgConfig::CLUEGRAPH_DEPS Threads::Threads m)

include(cmake/embed.cmake)
cluegraph_embed(${PROJECT_BINARY_DIR}/embedded library_sources data web)
foreach(folder base language crawler graph queries cache service documents plots generators exporters)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
  list(APPEND library_sources ${sources})
endforeach()

add_library(cluegraph_objects OBJECT ${library_sources})
target_include_directories(cluegraph_objects PUBLIC ${PROJECT_SOURCE_DIR} include)
target_link_libraries(cluegraph_objects PUBLIC ${CLUEGRAPH_LIBRARIES})

add_library(cluegraph_shared SHARED $<TARGET_OBJECTS:cluegraph_objects>)
set_target_properties(cluegraph_shared PROPERTIES EXPORT_NAME cluegraph
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_libraries(cluegraph_shared PRIVATE ${CLUEGRAPH_LIBRARIES})
add_library(cluegraph::cluegraph ALIAS cluegraph_shared)

add_library(cluegraph_static STATIC $<TARGET_OBJECTS:cluegraph_objects>)
set_target_properties(cluegraph_static PROPERTIES EXPORT_NAME static)
# Once installed it names its libraries by linker flags, so that its users need no pkg-config.
set(CLUEGRAPH_LINK_FLAGS ${CLUEGRAPH_DEPS_LDFLAGS} -pthread -lm)
target_link_libraries(cluegraph_static INTERFACE "$<BUILD_INTERFACE:${CLUEGRAPH_LIBRARIES}>"
                                                 "$<INSTALL_INTERFACE:${CLUEGRAPH_LINK_FLAGS}>")
add_library(cluegraph::static ALIAS cluegraph_static)

foreach(library cluegraph_shared cluegraph_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME cluegraph)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(cluegraph ${command_sources})
target_include_directories(cluegraph PRIVATE ${PROJECT_SOURCE_DIR})
# The HTTP server is the command's alone: programs that link the library do not get it.
pkg_check_modules(CLUEGRAPH_HTTP REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.71)
target_link_libraries(cluegraph PRIVATE cluegraph_static PkgConfig::CLUEGRAPH_HTTP)

# A project that takes this one in through FetchContent keeps its own install and packages.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  include(cmake/install.cmake)
endif()

if(CLUEGRAPH_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(scripts/bench)
endif()
