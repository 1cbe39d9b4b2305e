machine_sources += files(
  'coding.c',
  'compiler.c',
  'emitter.c',
  'factors.c',
  'machine.c',
  'numbers.c',
  'reader.c',
)
