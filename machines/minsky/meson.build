machine_sources += files(
  'busy_beaver.c',
  'coding.c',
  'configuration.c',
  'emitter.c',
  'linking.c',
  'machine.c',
  'reader.c',
  'statement.c',
)
