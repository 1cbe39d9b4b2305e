# The one list of the built-in machines. Each NAME is a folder that defines NAME_machine.
machines = ['urm', 'remuir', 'homu', 'tiny', 'minsky', 'turing', 'while', 'fractran']

machine_sources = files('list.c')
listed = []
foreach name : machines
  subdir(name)
  listed += 'X(@0@)'.format(name)
endforeach
machine_sources += configure_file(output: 'listed.h', configuration: {'MACHINES(X)': ' '.join(listed)})
machine_includes = include_directories('.')
