library_sources += files(
  'builder.c',
  'call_syntax.c',
  'choose.c',
  'configure.c',
  'expand.c',
  'foreign.c',
  'generator.c',
  'link.c',
  'lint.c',
  'load.c',
  'load_file.c',
  'reading.c',
)
