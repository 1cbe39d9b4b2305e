#include "core/lint.h"

#include "core/flow.h"

static void warn_of_unreachable(const Program *program, const Flow *flow,
                                Diagnostics *diagnostics) {
    for (Pc pc = 0; pc < program->count; pc++) {
        if (flow->ways[pc])
            continue;
        const Span span = program_at(program, pc)->span;
        size_t following = 0;
        for (; pc + 1 < program->count && !flow->ways[pc + 1]; pc++)
            following++;
        if (following)
            report_warning(diagnostics, span,
                           "this instruction and the next %zu are unreachable: nothing leads here",
                           following);
        else
            report_warning(diagnostics, span,
                           "this instruction is unreachable: nothing leads here");
    }
}

void lint(const Program *program, Diagnostics *diagnostics) {
    Flow flow = flow_from_start(program);
    diagnostics->source = program->source;
    if (!program->machine->is_compiled)
        warn_of_unreachable(program, &flow, diagnostics);
    if (!flow.can_halt)
        report_warning(diagnostics, NO_SPAN,
                       "the program has no way to halt: no path leads to a halt or to its end");

    flow_free(&flow);
    diagnostics_sort(diagnostics);
}
