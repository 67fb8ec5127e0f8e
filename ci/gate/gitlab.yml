# A GitLab job that fails if the debug information in earlier jobs' artifacts breaks its
# specification. Include this file, and set the variables in a job of the same name.
dbgcheck:
  stage: test
  image: debian:12
  variables:
    DBGCHECK_PATHS: build # Files, directories or globs, separated by spaces.
    DBGCHECK_OPTIONS: --strict --require-debug-info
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
      set -f # Options may hold globs for rules, which are not for the shell.
      # shellcheck disable=SC2086
      set -- $DBGCHECK_OPTIONS
      set +f
      # shellcheck disable=SC2086
      dbgcheck check "$@" --report junit=dbgcheck.xml -- $DBGCHECK_PATHS
  artifacts:
    when: always
    reports:
      junit: dbgcheck.xml
