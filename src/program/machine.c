#include "program/machine.h"

#include "text/unicode.h"

const Machine *machines_find(Machines machines, const char *name) {
    for (size_t i = 0; i < machines.count; i++)
        if (text_equal_caseless(machines.items[i]->name, name))
            return machines.items[i];
    for (size_t i = 0; i < machines.count; i++)
        for (const char *const *extension = machines.items[i]->extensions; *extension; extension++)
            if (text_equal_caseless(*extension + 1, name))
                return machines.items[i];
    for (size_t i = 0; i < machines.count; i++)
        if (machine_source_notation(machines.items[i]) &&
            text_equal_caseless(machine_source_notation(machines.items[i]), name))
            return machines.items[i];
    return NULL;
}

const Machine *machines_for_file(Machines machines, const char *path) {
    for (size_t i = 0; i < machines.count; i++)
        for (const char *const *extension = machines.items[i]->extensions; *extension; extension++)
            if (name_has_extension(path, *extension))
                return machines.items[i];
    return NULL;
}

void machines_add_names(Machines machines, Buffer *out) {
    for (size_t i = 0; i < machines.count; i++) {
        buffer_add_separator(out, i, machines.count, "and");
        buffer_add(out, machines.items[i]->name);
    }
}

void machines_explain_unknown(Machines machines, const char *name, Buffer *out) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < machines.count; i++)
        suggestion_offer(&suggestion, machines.items[i]->name);
    buffer_format(out, "there is no machine '%s'", name);
    if (suggestion.best)
        buffer_format(out, " (did you mean '%s'?)", suggestion.best);
    buffer_add(out, "; the machines are ");
    machines_add_names(machines, out);
}

const MachineOption *machine_find_option(const Machine *machine, const char *name) {
    for (const MachineOption *option = machine->options; option && option->name; option++)
        if (text_equal_caseless(option->name, name))
            return option;
    return NULL;
}

void machine_add_extensions(const Machine *machine, Buffer *out) {
    for (const char *const *extension = machine->extensions; *extension; extension++)
        buffer_format(out, "%s%s", out->length ? " " : "", *extension);
}
