name: Gate for matrix multiplication schemes
description: Verify submitted schemes exactly, refuse duplicates, and place them against the records.
inputs:
  path:
    description: The catalogue's folder
    required: true
  since:
    description: The base revision. Empty judges the whole catalogue, and "event" takes that of the pull request
    default: event
  policy:
    description: The rules, in TOML
    default: ""
  records:
    description: A table of best known ranks
    default: ""
  shard:
    description: I/N, for one share of the files
    default: ""
  certificates:
    description: A folder for the certificates of the accepted schemes
    default: ""
runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH/../.."
        key=$(find CMakeLists.txt verifier schemes /etc/os-release -xtype f -print0 | sort -z | xargs -0 cat | sha256sum)
        echo "key=${key%% *}" >>"$GITHUB_OUTPUT"
    - uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/fmm-verify
        key: fmm-verify-${{ runner.arch }}-${{ steps.source.outputs.key }}
    # The cached program still needs its libraries.
    - id: program
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH/../.."
        scripts/setup
        if ! "$RUNNER_TEMP/fmm-verify/verify-scheme" --version 2>/dev/null; then
          scripts/build verify-scheme
          mkdir -p "$RUNNER_TEMP/fmm-verify"
          cp build/bin/verify-scheme "$RUNNER_TEMP/fmm-verify"
        fi
    # Inputs go through the environment, because text placed in the command would be read as shell code.
    # A pull request's base.sha can lag behind the merge commit, whose first parent is the branch as it is now.
    - id: gate
      shell: bash
      env:
        GATE_PATH: ${{ inputs.path }}
        GATE_SINCE: ${{ inputs.since }}
        GATE_POLICY: ${{ inputs.policy }}
        GATE_RECORDS: ${{ inputs.records }}
        GATE_SHARD: ${{ inputs.shard }}
        GATE_CERTIFICATES: ${{ inputs.certificates }}
        GATE_EVENT_BASE: ${{ github.event.merge_group.base_sha || github.event.pull_request.base.sha }}
      run: |
        if [[ $GATE_SINCE == event ]]; then
          GATE_SINCE=$GATE_EVENT_BASE
          [[ ${GITHUB_EVENT_NAME:-} != pull_request ]] || GATE_SINCE=${GITHUB_SHA:-HEAD}^1
        fi
        export VERIFY_SCHEME=${VERIFY_SCHEME:-$RUNNER_TEMP/fmm-verify/verify-scheme}
        "$GITHUB_ACTION_PATH/../gate" --report github --summary "$GITHUB_STEP_SUMMARY" --since "$GATE_SINCE" \
          --policy "$GATE_POLICY" --records "$GATE_RECORDS" --shard "$GATE_SHARD" \
          --certificates "$GATE_CERTIFICATES" -- "$GATE_PATH"
