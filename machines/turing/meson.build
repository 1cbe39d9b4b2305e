machine_sources += files(
  'accepting.c',
  'code_model.c',
  'columns.c',
  'compiler.c',
  'emitter.c',
  'machine.c',
  'mmov_tape.c',
  'one_line.c',
  'rows.c',
  'settle.c',
  'stacks_tape.c',
  'table.c',
)
