library_sources += files(
  'cases.c',
  'diagram.c',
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
