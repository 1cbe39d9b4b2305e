# The program writes its own completion scripts, so a cross build has none.
completions = {
  'bash': ['rmkit', 'bash-completion/completions'],
  'zsh': ['_rmkit', 'zsh/site-functions'],
  'fish': ['rmkit.fish', 'fish/vendor_completions.d'],
}
foreach shell, place : meson.can_run_host_binaries() ? completions : {}
  custom_target(
    shell + '-completion',
    output: place[0],
    command: [rmkit, 'completion', shell],
    capture: true,
    install: true,
    install_dir: get_option('datadir') / place[1],
  )
endforeach
