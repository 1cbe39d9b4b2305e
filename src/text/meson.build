library_sources += files(
  'buffer.c',
  'diagnostics.c',
  'directives.c',
  'escape.c',
  'hash.c',
  'memory.c',
  'names.c',
  'number.c',
  'scanner.c',
  'source.c',
  'unicode.c',
  'writer.c',
)
