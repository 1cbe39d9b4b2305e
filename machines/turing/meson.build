machine_sources += files(
  'compiler.c',
  'machine.c',
  'mmov_tape.c',
  'reader.c',
  'stacks_tape.c',
)
