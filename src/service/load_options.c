#include "service/load_options.h"

#include <string.h>

Machines reading_machines(const Reading *reading) {
    return reading->machines.count ? reading->machines : machines_built_in();
}

const Machine *loading_find_machine(Machines machines, const char *name, Messages *messages) {
    const Machine *machine = machines_find(machines, name);
    Buffer why = {0};
    if (!machine) {
        machines_explain_unknown(machines, name, &why);
        messages_refuse_for(messages, &why);
    }
    return machine;
}

const Machine *loading_find_owner(Machines machines, const char *option) {
    for (size_t i = 0; i < machines.count; i++) {
        const MachineOption *found = machine_find_option(machines.items[i], option);
        if (found && strcmp(found->name, option) == 0)
            return machines.items[i];
    }
    return NULL;
}

static bool is_setting(Machines machines, const char *name) {
    return strcmp(name, "in") == 0 || strcmp(name, "out") == 0 ||
           loading_find_owner(machines, name);
}

bool loading_begin(Loading *loading, const Reading *reading, Messages *messages) {
    const Machines machines = reading_machines(reading);
    const Machine *machine = NULL;
    if (reading->machine) {
        machine = loading_find_machine(machines, reading->machine, messages);
        if (!machine)
            return false;
    }
    FOR_EACH (setting, reading->settings)
        if (!is_setting(machines, setting->name))
            return messages_refuse(messages, "there is no option '%s'", setting->name);

    loading->search = (CalleeSearch){machines, &reading->files, .looks_beside = true};
    loading->options = (LoadOptions){.machines = machines,
                                     .machine = machine,
                                     .finder = callees_finder(&loading->search),
                                     .binds_blocks = reading->binds_blocks};
    FOR_EACH (setting, reading->settings)
        settings_set(&loading->options.flags, setting->name, setting->value, NO_SPAN);
    if (machine)
        settings_set(&loading->options.flags, SETTING_NOTATION, reading->machine, NO_SPAN);
    if (reading->is_for_sheet)
        settings_set(&loading->options.flags, SETTING_IMPARTIAL, "", NO_SPAN);
    return true;
}

void loading_restrict(Loading *loading, bool is_class) {
    loading->search.looks_beside = !is_class;
    loading->options.finder = callees_finder(&loading->search);
    loading->options.ignores_cases = is_class;
    loading->options.binds_blocks = true;
}

void loading_end(Loading *loading) {
    settings_free(&loading->options.flags);
}
