library_sources += files(
  'cases.c',
  'emission.c',
  'listing.c',
  'machine.c',
  'map.c',
  'origin.c',
  'pairing.c',
  'program.c',
  'registers.c',
  'value.c',
)
