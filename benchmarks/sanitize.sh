#!/bin/sh
# Run the tests of the C++ code under the sanitisers (GCC on Linux): sanitize.sh [address] [thread]
# Each build has an environment of its own, so the extensions in .venv stay as they are.
set -eu
cd "$(dirname "$0")/.."
export PATH="$PWD/.venv/bin:$PATH"
CXX=${CXX:-g++}
BUILD=${BUILD:-$PWD/build/sanitize}
PACKAGES='import sysconfig; print(sysconfig.get_path("platlib"))'

# install FOLDER FLAGS
install() {
  cmake -S . -B "$1/cmake" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Sanitize \
    -DCMAKE_CXX_COMPILER="$CXX" -DPython_EXECUTABLE="$PWD/.venv/bin/python" \
    -Dnanobind_DIR="$(python -m nanobind --cmake_dir)" \
    -DCMAKE_CXX_FLAGS="-O1 -g1 $2 -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
  cmake --build "$1/cmake" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
  python -m venv --clear --without-pip "$1/venv"
  packages=$("$1/venv/bin/python" -c "$PACKAGES")
  # This lends it .venv's libraries, but not the hook that would import .venv's reorderlab.
  python -c "$PACKAGES" > "$packages/libraries.pth"
  tar -C src --exclude='*.so' -cf - . | tar -C "$packages" -xf -
  cmake --install "$1/cmake" --prefix "$packages" > /dev/null
}

# check FOLDER RUNTIME PYTEST_ARGUMENT...
check() {
  python=$1/venv/bin/python
  # Python is not instrumented, so the runtime must be loaded first, and C++'s exceptions with it.
  preload="$("$CXX" -print-file-name="$2") $("$CXX" -print-file-name=libstdc++.so)"
  shift 2
  # A sanitiser that stops the process writes to the real standard error, which pytest must leave.
  env LD_PRELOAD="$preload" "$python" -m pytest --capture=sys -p no:cacheprovider "$@"
}

export ASAN_OPTIONS=detect_leaks=0  # Python keeps its own objects until it exits.
export UBSAN_OPTIONS=print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

for kind in ${*:-address thread}; do
  case $kind in
    address)
      # KenLM packs its tables without alignment, on purpose.
      install "$BUILD/address" "-fsanitize=address,undefined -fno-sanitize=alignment"
      check "$BUILD/address" libasan.so -k 'not eflomal' \
        tests/align tests/decode tests/evaluate/test_metrics.py tests/lattice tests/lm \
        tests/phrases tests/reordering tests/syntax/test_annotate.py tests/tune
      ;;
    thread)
      install "$BUILD/thread" -fsanitize=thread
      check "$BUILD/thread" libtsan.so -k thread tests/decode tests/tune
      ;;
    *)
      echo "usage: $0 [address] [thread]" >&2
      exit 2
      ;;
  esac
done
