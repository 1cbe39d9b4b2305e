executable('bench_switch', 'bench/switch.c', dependencies: internals_dep, build_by_default: false)
executable('bench_table_loop', 'bench/table_loop.c', dependencies: internals_dep, build_by_default: false)
if get_option('fuzz')
  executable('fuzz_readers', 'fuzz/readers.c', dependencies: internals_dep, link_args: '-fsanitize=fuzzer')
  executable(
    'fuzz_course',
    'fuzz/course.c',
    '../src/cli/files.c',
    '../src/cli/receiving.c',
    '../src/cli/terminal.c',
    optional_sources,
    dependencies: [internals_dep, optional_libraries],
    link_args: '-fsanitize=fuzzer',
  )
endif

cmocka = dependency('cmocka', required: false)
python = find_program('python3', required: false)
if not cmocka.found() or not python.found()
  subdir_done()
endif

# A release is built without assertions, so the tests in C get a copy of the library that has them.
checked_dep = internals_dep
if get_option('b_ndebug') == 'true' or get_option('buildtype') in ['release', 'plain']
  checked = static_library(
    'rmkit-checked',
    library_sources,
    machine_sources,
    c_args: '-UNDEBUG',
    include_directories: [private_includes, machine_includes],
    dependencies: [gmp, system_libraries],
    build_by_default: false,
  )
  checked_dep = declare_dependency(
    compile_args: '-UNDEBUG',
    link_with: checked,
    include_directories: private_includes,
    dependencies: [gmp, system_libraries],
  )
endif

support = static_library(
  'support',
  'support/plain.c',
  'support/samples.c',
  'support/shapes.c',
  'support/tables.c',
  dependencies: [checked_dep, cmocka],
  build_by_default: false,
)
foreach name : [
  'property/test_engine', 'property/test_explain', 'property/test_tapes', 'property/test_timeline',
  'property/test_translate', 'unit/test_sequence', 'unit/test_values',
]
  program = executable(
    name.split('/')[1],
    name + '.c',
    link_with: support,
    dependencies: [checked_dep, cmocka],
    build_by_default: false,
  )
  test(name, program, timeout: 900) # under the sanitizers they take minutes
endforeach
test(
  'unit/test_api',
  executable('test_api', 'unit/test_api.c', dependencies: [rmkit_dep, cmocka], build_by_default: false),
)

# The library and the page's engine as commands, for cli/test_clients.
clients = [
  executable('client_library', 'clients/library.c', dependencies: rmkit_dep, build_by_default: false),
  executable(
    'client_page',
    'clients/page.c',
    '../playground/engine/analysis.c',
    '../playground/engine/helpers.c',
    '../playground/engine/numbers.c',
    '../playground/engine/query.c',
    '../playground/engine/running.c',
    dependencies: checked_dep,
    build_by_default: false,
  ),
]

cli_tests = '''
  archives binding calls cases_files claims class clients debug demands docs doubts downloads explain fractran godel
  layout lecture marking notations numbers pages playground programs proofs rosters rules run sheets spellings
  statements tapes text trace translate turing turing_files typed usage while
'''
foreach name : cli_tests.split()
  test(
    'cli/test_' + name,
    python,
    args: [files('cli/main.py'), 'test_' + name],
    env: {'RMKIT': rmkit.full_path()},
    depends: [rmkit, clients],
    timeout: 300,
  )
endforeach
