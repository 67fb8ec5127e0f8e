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
        GATE_STRICT: ${{ inputs.strict }}
        GATE_REQUIRE_DEBUG_INFO: ${{ inputs.require-debug-info }}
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
