machine_sources += files(
  'coding.c',
  'emitter.c',
  'machine.c',
  'numbering.c',
  'reader.c',
)
