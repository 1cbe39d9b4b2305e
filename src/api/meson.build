library_sources += files(
  'building.c',
  'claims.c',
  'diagnostics.c',
  'loading.c',
  'running.c',
  'translating.c',
)
