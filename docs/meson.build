scdoc = find_program('scdoc', native: true, required: false)
if scdoc.found()
  custom_target(
    input: 'rmkit.1.scd',
    output: 'rmkit.1',
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
else
  warning('scdoc is not installed, so there will be no manual page')
endif
