#!/usr/bin/env bash
# usage: .clusterfuzzlite/build.sh [TARGET...]
#
# The build script for OSS-Fuzz and ClusterFuzzLite, which fuzz/campaign uses too. Run from the
# root of the checkout, it builds in $WORK with $CC, $CXX, $CFLAGS, $CXXFLAGS and
# $LIB_FUZZING_ENGINE, and leaves each fuzz-TARGET in $OUT with its seeds, dictionary and options.
set -euo pipefail
shopt -s nullglob
: "${CC:?}" "${CXX:?}" "${LIB_FUZZING_ENGINE:?}" "${OUT:?}" "${WORK:?}"

targets=("$@")
if (($# == 0)); then
    mapfile -t targets < <(basename -s .c fuzz/harnesses/*.c)
fi

options=(-DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS="${CFLAGS:-}" -DCMAKE_CXX_FLAGS="${CXXFLAGS:-}"
    -DDBGCHECK_FUZZ_ENGINE="$LIB_FUZZING_ENGINE")
# AFL++ loads its mutator as a shared object instead.
if [[ ${FUZZING_ENGINE:-libfuzzer} != libfuzzer ]]; then
    options+=(-DDBGCHECK_FUZZ_MUTATOR=OFF)
fi
# The fuzzers run on machines that do not have these libraries.
for library in z lz4 jansson expat; do
    archive=$("$CC" -print-file-name="lib$library.a")
    if [[ -f $archive ]]; then
        options+=("-DDBGCHECK_${library}_LIBRARY=$archive")
    fi
done
cmake -S . -B "$WORK/dbgcheck" "${options[@]}"
cmake --build "$WORK/dbgcheck" --parallel "$(nproc)" --target "${targets[@]/#/fuzz-}"

list_seeds() {
    printf '%s\n' fuzz/regressions/"$1"/*
    case $1 in
    detect | dump) printf '%s\n' corpus/*/valid/shape-*.* ;;
    reports | baseline) printf '%s\n' corpus/*/*/break-*.* ;;
    lexers) grep -rIl --exclude=cases.tsv . tests/truth ;;
    deep)
        fuzz/bundle "$WORK/bundles"
        printf '%s\n' "$WORK"/bundles/*
        ;;
    *) printf '%s\n' corpus/"$1"/*/*.* ;;
    esac
}

for target in "${targets[@]}"; do
    name=$OUT/fuzz-$target
    cp --remove-destination "$WORK/dbgcheck/fuzz/fuzz-$target" "$name"
    if [[ -f fuzz/dictionaries/$target.dict ]]; then
        cp "fuzz/dictionaries/$target.dict" "$name.dict"
    fi
    max_size=8192
    if [[ $target == deep ]]; then
        max_size=65536
    fi
    printf '[libfuzzer]\nmax_len = %d\nclose_fd_mask = 2\n' "$max_size" >"$name.options"
    list_seeds "$target" | sed '/^$/d' >"$WORK/seeds.txt"
    cmake -E tar cf "${name}_seed_corpus.zip" --format=zip --files-from="$WORK/seeds.txt"
done
