# The script has a ninja build of its own, which knows what is due.
custom_target(
  'playground',
  output: 'playground.html',
  command: [files('build'), '@OUTDIR@'],
  build_always_stale: true,
  console: true,
  install: true,
  install_dir: get_option('datadir') / 'rmkit',
)
