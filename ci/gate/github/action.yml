name: dbgcheck
description: Fail the job if debug information breaks its specification

inputs:
  paths:
    description: Files, directories or globs to check, one a line
    required: true
  expect:
    description: Globs of files that must be there and hold debug info, one a line
    default: ""
  exclude:
    description: Globs of files and folders to leave out, one a line
    default: ""
  strict:
    description: Fail on warnings too
    default: "true"
  require-debug-info:
    description: Fail a file that holds no debug info, or no line for its code
    default: "true"
  require-executable:
    description: Fail a file that has no program to be compared with
    default: "false"
  deep:
    description: Compare locations with the program's code, symbols and DWARF
    default: "false"
  sources:
    description: Folders of sources to compare locations with, one a line
    default: ""
  path-map:
    description: Prefixes of source names to replace, one OLD=NEW a line
    default: ""
  baseline:
    description: A file of known findings, which pass
    default: ""
  config:
    description: A JSON file of settings
    default: ""
  sarif:
    description: Also write a report for code scanning to this file
    default: ""
  options:
    description: More options for dbgcheck, separated by white space
    default: ""
  program:
    description: An installed dbgcheck to use, instead of building this action's own version
    default: ""

# Inputs reach the scripts as environment variables only, so that no value is run as code.
runs:
  using: composite
  steps:
    - name: Build dbgcheck
      shell: bash
      env:
        GATE_PROGRAM: ${{ inputs.program }}
      run: |
        if [[ -z $GATE_PROGRAM ]]; then
          source=$GITHUB_ACTION_PATH/../../..
          if [[ ! -f $source/include/dbgcheck/dbgcheck.h ]]; then
            echo "::error::a copy of the dbgcheck action needs the input 'program'"
            exit 2
          fi
          "$source/ci/setup" build
          cmake -S "$source" -B "$RUNNER_TEMP/dbgcheck"
          cmake --build "$RUNNER_TEMP/dbgcheck" --target dbgcheck --parallel "$(nproc)"
        fi

    - name: Check debug information
      shell: bash
      env:
        GATE_PATHS: ${{ inputs.paths }}
        GATE_EXPECT: ${{ inputs.expect }}
        GATE_EXCLUDE: ${{ inputs.exclude }}
        GATE_STRICT: ${{ inputs.strict }}
        GATE_REQUIRE_DEBUG_INFO: ${{ inputs.require-debug-info }}
        GATE_REQUIRE_EXECUTABLE: ${{ inputs.require-executable }}
        GATE_DEEP: ${{ inputs.deep }}
        GATE_SOURCES: ${{ inputs.sources }}
        GATE_PATH_MAP: ${{ inputs.path-map }}
        GATE_BASELINE: ${{ inputs.baseline }}
        GATE_CONFIG: ${{ inputs.config }}
        GATE_SARIF: ${{ inputs.sarif }}
        GATE_OPTIONS: ${{ inputs.options }}
        GATE_PROGRAM: ${{ inputs.program }}
      run: |
        read -r -d '' -a options <<<"$GATE_OPTIONS" || true
        # Only "false" turns a check off, so that a slip cannot weaken the gate.
        [[ $GATE_STRICT == false ]] || options+=(--strict)
        [[ $GATE_REQUIRE_DEBUG_INFO == false ]] || options+=(--require-debug-info)
        [[ $GATE_REQUIRE_EXECUTABLE == false ]] || options+=(--require-executable)
        [[ $GATE_DEEP == false ]] || options+=(--deep)
        add_for_each_line() {
          while read -r value; do
            [[ -z $value ]] || options+=("$1" "$value")
          done <<<"$2"
        }
        add_for_each_line --expect "$GATE_EXPECT"
        add_for_each_line --exclude "$GATE_EXCLUDE"
        add_for_each_line --sources "$GATE_SOURCES"
        add_for_each_line --path-map "$GATE_PATH_MAP"
        [[ -z $GATE_BASELINE ]] || options+=(--baseline "$GATE_BASELINE")
        [[ -z $GATE_CONFIG ]] || options+=(--config "$GATE_CONFIG")
        [[ -z $GATE_SARIF ]] || options+=(--report "sarif-github=$GATE_SARIF")

        # A glob that matches nothing stays as it is, and dbgcheck fails on the missing file.
        shopt -s globstar
        paths=()
        while IFS= read -r path; do
          if [[ -e $path ]]; then
            paths+=("$path")
          else
            IFS=
            # shellcheck disable=SC2206
            paths+=($path)
          fi
        done <<<"$GATE_PATHS"
        "${GATE_PROGRAM:-$RUNNER_TEMP/dbgcheck/dbgcheck}" check --output github "${options[@]}" \
          -- "${paths[@]}"
