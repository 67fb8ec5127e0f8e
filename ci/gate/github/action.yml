name: dbgcheck
description: Fail the job if debug information breaks its specification

inputs:
  paths:
    description: Files, directories or globs to check, one a line
    required: true
  strict:
    description: Fail on warnings too
    default: "true"
  require-debug-info:
    description: Fail a file that is valid but holds no debug info
    default: "true"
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
        PROGRAM: ${{ inputs.program }}
      run: |
        if [[ -z $PROGRAM ]]; then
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
        PATHS: ${{ inputs.paths }}
        STRICT: ${{ inputs.strict }}
        REQUIRE_DEBUG_INFO: ${{ inputs.require-debug-info }}
        BASELINE: ${{ inputs.baseline }}
        CONFIG: ${{ inputs.config }}
        SARIF: ${{ inputs.sarif }}
        OPTIONS: ${{ inputs.options }}
        PROGRAM: ${{ inputs.program }}
      run: |
        read -r -d '' -a options <<<"$OPTIONS" || true
        # Only "false" turns a check off, so that a slip cannot weaken the gate.
        [[ $STRICT == false ]] || options+=(--strict)
        [[ $REQUIRE_DEBUG_INFO == false ]] || options+=(--require-debug-info)
        [[ -z $BASELINE ]] || options+=(--baseline "$BASELINE")
        [[ -z $CONFIG ]] || options+=(--config "$CONFIG")
        [[ -z $SARIF ]] || options+=(--report "sarif-github=$SARIF")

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
        done <<<"$PATHS"
        "${PROGRAM:-$RUNNER_TEMP/dbgcheck/dbgcheck}" check --output github "${options[@]}" \
          -- "${paths[@]}"
