machine_sources += files(
  'emitter.c',
  'labels.c',
  'machine.c',
  'reader.c',
)
