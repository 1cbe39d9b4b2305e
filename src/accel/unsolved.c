#include "accel/unsolved.h"

#include "program/listing.h"
#include "program/origin.h"

enum { MOST_SETBACKS = 64 };

// A loop is known by the range of the listing that its turn covers, so that its different paths
// count as one. It is blamed for all the work since the failure before, which needs no profile.
void unsolved_note(UnsolvedLoops *unsolved, const Shadow *shadow, const Program *program,
                   Work total) {
    const Pc head = origin_in_listing(program, shadow->head);
    UnsolvedLoop loop = {head, head, shadow->obstacle, MAX(total - unsolved->noted, 1)};
    unsolved->noted = total;
    FOR_EACH (edge, shadow->edges) {
        const Pc pc = origin_in_listing(program, edge_from(*edge));
        loop.first = MIN(loop.first, pc);
        loop.last = MAX(loop.last, pc);
    }
    FOR_EACH (known, unsolved->items) {
        if (known->first == loop.first && known->last == loop.last) {
            known->work += loop.work;
            known->obstacle = MAX(known->obstacle, loop.obstacle);
            return;
        }
    }
    if (unsolved->items.count < MOST_SETBACKS)
        PUSH(unsolved->items, loop);
}

static const UnsolvedLoop *find_hottest(const UnsolvedLoops *unsolved) {
    if (!unsolved)
        return NULL;
    const UnsolvedLoop *hottest = NULL;
    FOR_EACH (loop, unsolved->items)
        if (!hottest || loop->work > hottest->work)
            hottest = loop;
    return hottest;
}

static void add_range(const Program *program, Pc first, Pc last, Buffer *out) {
    VECTOR(Pc) positions = {0};
    for (Pc pc = first; pc <= last; pc++)
        PUSH(positions, pc);
    program_add_place(program, positions.items, positions.count, out);
    buffer_trim(out);
    free(positions.items);
}

void unsolved_explain(const UnsolvedLoops *unsolved, const Program *program, Pc pc, Buffer *out) {
    static const char *const reasons[] = {
        [OBSTACLE_PATH] = "its path changes every few turns",
        [OBSTACLE_NO_FORM] =
            "what a turn does to the registers has no closed form that rmkit knows",
        [OBSTACLE_SIZE] = "its formulas grow too large",
        [OBSTACLE_MEMORY] = "it reaches cells by their address",
        [OBSTACLE_RANDOM] = "it draws random numbers",
        [OBSTACLE_PRINTS] = "it prints"};
    const UnsolvedLoop *hottest = find_hottest(unsolved);
    if (hottest) {
        buffer_add(out, "the hottest loop, ");
        add_range(program, hottest->first, hottest->last, out);
        buffer_format(out, ", was not solved: %s", reasons[hottest->obstacle]);
    } else {
        buffer_add(out, "the loop ");
        add_range(program, pc, pc, out);
        buffer_add(out, " was not solved: it was not seen to take one path twice");
    }
}
