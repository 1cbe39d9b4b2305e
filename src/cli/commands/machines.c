#include "cli/command.h"
#include "cli/files.h"
#include "report/table.h"

static ExitCode list_machines(const Options *options) {
    if (!command_counts(&machines_command, options, 0, 0))
        return EXIT_BAD_USE;
    const Machines machines = machines_built_in();
    Table table = {FORMAT_TABLE, output_to_file(stdout)};
    table_add_column(&table, "machine", false);
    table_add_column(&table, "extensions", false);
    table_add_column(&table, "what it is", false);
    for (size_t i = 0; i < machines.count; i++) {
        Buffer extensions = {0};
        machine_add_extensions(machines.items[i], &extensions);
        table_add(&table, machines.items[i]->name);
        table_take(&table, &extensions);
        table_add(&table, machines.items[i]->summary);
    }
    table_end(&table);
    return EXIT_DONE;
}

const Command machines_command = {"machines", "", "list the machines",
                                  "'rmkit help MACHINE' shows a machine's instructions.\n",
                                  list_machines};
