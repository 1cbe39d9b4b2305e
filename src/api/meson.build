library_sources += files(
  'building.c',
  'diagnostics.c',
  'loading.c',
  'running.c',
)
