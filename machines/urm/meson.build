machine_sources += files(
  'coding.c',
  'conventions.c',
  'emitter.c',
  'machine.c',
  'numbering.c',
  'reader.c',
)
