library_sources += files(
  'actions.c',
  'block_packing.c',
  'blocks.c',
  'configuration.c',
  'contents.c',
  'flat.c',
  'leaps.c',
  'race.c',
  'sweeps.c',
  'table.c',
)
