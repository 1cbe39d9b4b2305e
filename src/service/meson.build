library_sources += files(
  'callees.c',
  'files.c',
  'load_options.c',
  'loading.c',
  'messages.c',
)
