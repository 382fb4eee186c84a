- id: scheme-gate
  name: judge matrix multiplication schemes
  description: Verify the staged schemes exactly, refuse duplicates, and place them against the records.
  entry: scripts/gate --hook
  language: script
  args: [schemes]
  pass_filenames: false
  always_run: true # a commit that only deletes a record holder has no file to match
  verbose: true # or the records and warnings of a passing run are hidden
