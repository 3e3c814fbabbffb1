cmake_minimum_required(VERSION 3.20)
project(reorderlab LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
if(APPLE)
  set(CMAKE_INSTALL_RPATH "@loader_path")
else()
  set(CMAKE_INSTALL_RPATH "$ORIGIN")
endif()

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)
include(cmake/kenlm.cmake)

# Each folder of native/ that has a module.cc is the extension reorderlab._native.<folder>.
file(GLOB modules CONFIGURE_DEPENDS native/*/module.cc)
foreach(module IN LISTS modules)
  cmake_path(GET module PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cc")
  nanobind_add_module(${name} NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
  target_include_directories(${name} PRIVATE native)
  # Fused multiply-adds would make scores, and so tuning, differ between processors.
  target_compile_options(${name} PRIVATE -Wall -Wextra -ffp-contract=off)
  target_link_libraries(${name} PRIVATE Threads::Threads)
  install(TARGETS ${name} LIBRARY DESTINATION reorderlab/_native)
endforeach()

foreach(name IN ITEMS ngrams search)
  if(TARGET ${name})
    target_link_libraries(${name} PRIVATE kenlm)
  endif()
endforeach()

# A wheel carries the workflow. An editable install uses the checkout's.
if(NOT SKBUILD_STATE STREQUAL "editable")
  install(FILES Snakefile DESTINATION reorderlab/_workflow)
  install(DIRECTORY config envs profiles workflow DESTINATION reorderlab/_workflow
          PATTERN __pycache__ EXCLUDE)
endif()
