library_sources += files(
  'callees.c',
  'editing.c',
  'files.c',
  'godel.c',
  'limits.c',
  'load_options.c',
  'loading.c',
  'messages.c',
  'running.c',
  'targets.c',
  'translating.c',
)
