library_sources += files(
  'building.c',
  'loading.c',
  'running.c',
)
