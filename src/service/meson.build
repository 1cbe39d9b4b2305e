library_sources += files(
  'callees.c',
  'editing.c',
  'files.c',
  'limits.c',
  'load_options.c',
  'loading.c',
  'messages.c',
  'running.c',
)
