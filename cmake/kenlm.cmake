# KenLM's query code as a shared library, from the hash-checked source package that pip fetches.
# It is shared, not static, so that users can replace it, as its licence (LGPL) asks.

set(KENLM_ARCHIVE "${CMAKE_BINARY_DIR}/kenlm-0.3.0.tar.gz"
    CACHE FILEPATH "KenLM's source package; it is downloaded if absent")
set(kenlm_root "${CMAKE_BINARY_DIR}/kenlm-0.3.0")

if(NOT EXISTS "${KENLM_ARCHIVE}")
  execute_process(
    COMMAND "${Python_EXECUTABLE}" -m pip download --quiet --no-deps --no-binary kenlm
            --no-build-isolation --require-hashes -r "${CMAKE_CURRENT_LIST_DIR}/kenlm.txt"
            -d "${CMAKE_BINARY_DIR}"
    COMMAND_ERROR_IS_FATAL ANY)
endif()
if(NOT EXISTS "${kenlm_root}")
  file(ARCHIVE_EXTRACT INPUT "${KENLM_ARCHIVE}" DESTINATION "${CMAKE_BINARY_DIR}")
endif()

file(GLOB kenlm_sources
     "${kenlm_root}/lm/*.cc" "${kenlm_root}/util/*.cc" "${kenlm_root}/util/double-conversion/*.cc")
list(FILTER kenlm_sources EXCLUDE REGEX "(main|test)\\.cc$")

add_library(kenlm SHARED ${kenlm_sources})
# The kenlm Python package loads a libkenlm of its own into the same process.
set_target_properties(kenlm PROPERTIES OUTPUT_NAME reorderlab_kenlm)
target_include_directories(kenlm SYSTEM PUBLIC "${kenlm_root}")
# KenLM uses std::binary_function, which libc++ leaves out of C++17 unless it is asked.
target_compile_definitions(kenlm PUBLIC KENLM_MAX_ORDER=6
                           _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION)
target_compile_options(kenlm PRIVATE -w -fno-semantic-interposition)

install(TARGETS kenlm LIBRARY DESTINATION reorderlab/_native)
install(FILES "${kenlm_root}/LICENSE" "${kenlm_root}/COPYING" "${kenlm_root}/COPYING.3"
              "${kenlm_root}/COPYING.LESSER.3"
        DESTINATION reorderlab/_native/kenlm-licenses OPTIONAL)
