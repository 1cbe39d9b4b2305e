machine_sources += files(
  'decode.c',
  'emitter.c',
  'machine.c',
  'opcodes.c',
  'reader.c',
  'writer.c',
)
