library_sources += files(
  'actions.c',
  'configuration.c',
  'contents.c',
  'flat.c',
  'sweeps.c',
  'table.c',
)
