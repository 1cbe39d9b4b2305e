library_sources += files(
  'actions.c',
  'block_packing.c',
  'blocks.c',
  'branches.c',
  'configuration.c',
  'contents.c',
  'cyclers.c',
  'flat.c',
  'leaps.c',
  'race.c',
  'sweeps.c',
  'table.c',
)
