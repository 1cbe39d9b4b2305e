machine_sources += files(
  'coding.c',
  'emitter.c',
  'machine.c',
  'reader.c',
)
