machine_sources += files(
  'blocks.c',
  'decode.c',
  'machine.c',
  'sic.c',
  'writer.c',
)
