machine_sources += files(
  'emitter.c',
  'expressions.c',
  'labels.c',
  'machine.c',
  'statements.c',
  'words.c',
)
