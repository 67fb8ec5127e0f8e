- id: dbgcheck
  name: dbgcheck
  description: Check debug information, with a dbgcheck that is built on first use
  language: script
  entry: ci/gate/pre-commit-hook
  args: [--strict]
  files: &extensions (?i)\.(sdf|luac|pbc|seg|coil|coild|coilo|od)$
  require_serial: true

- id: dbgcheck-system
  name: dbgcheck
  description: Check debug information, with the dbgcheck on PATH
  language: system
  entry: dbgcheck check
  args: [--strict]
  files: *extensions
  require_serial: true
