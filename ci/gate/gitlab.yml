# A GitLab job that fails if the debug information in earlier jobs' artifacts breaks its
# specification. Include this file, and set the variables in a job of the same name.
dbgcheck:
  stage: test
  image: debian:12
  variables:
    DBGCHECK_PATHS: build # Files, directories or globs, separated by spaces.
    DBGCHECK_OPTIONS: --strict --require-debug-info
    # Each word of these is a value for the option of that name.
    DBGCHECK_EXPECT: ""
    DBGCHECK_EXCLUDE: ""
    DBGCHECK_SOURCES: ""
    DBGCHECK_PATH_MAP: ""
    # Anything but "false" turns these on.
    DBGCHECK_REQUIRE_EXECUTABLE: "false"
    DBGCHECK_DEEP: "false"
    # Where to get dbgcheck, unless the image has it.
    DBGCHECK_REPOSITORY: ""
    DBGCHECK_REF: main
  before_script:
    - |
      if ! command -v dbgcheck >/dev/null; then
        : "${DBGCHECK_REPOSITORY:?set it to the git URL of dbgcheck}"
        if ! command -v git >/dev/null; then
          apt-get update
          apt-get install --yes --no-install-recommends git ca-certificates
        fi
        checkout=$(mktemp -d)
        git init --quiet "$checkout"
        git -C "$checkout" fetch --quiet --depth 1 -- "$DBGCHECK_REPOSITORY" "$DBGCHECK_REF"
        git -C "$checkout" checkout --quiet FETCH_HEAD
        "$checkout/ci/try" --version
        PATH=$checkout/build:$PATH
      fi
  script:
    - |
      set -f # Options may hold globs, which are not for the shell.
      # shellcheck disable=SC2086
      set -- $DBGCHECK_OPTIONS
      for value in $DBGCHECK_EXPECT; do set -- "$@" --expect "$value"; done
      for value in $DBGCHECK_EXCLUDE; do set -- "$@" --exclude "$value"; done
      for value in $DBGCHECK_SOURCES; do set -- "$@" --sources "$value"; done
      for value in $DBGCHECK_PATH_MAP; do set -- "$@" --path-map "$value"; done
      [ "$DBGCHECK_REQUIRE_EXECUTABLE" = false ] || set -- "$@" --require-executable
      [ "$DBGCHECK_DEEP" = false ] || set -- "$@" --deep
      set +f
      # Without globstar, ** would reach one folder down and miss the rest. Only bash has it.
      case $DBGCHECK_PATHS in *'**'*) shopt -s globstar || exit 2 ;; esac
      # shellcheck disable=SC2086
      dbgcheck check "$@" --report junit=dbgcheck.xml -- $DBGCHECK_PATHS
  artifacts:
    when: always
    reports:
      junit: dbgcheck.xml
