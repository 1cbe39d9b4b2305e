library_sources += files(
  'contents.c',
  'table.c',
)
