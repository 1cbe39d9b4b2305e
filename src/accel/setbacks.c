#include "accel/setbacks.h"

#include "program/listing.h"
#include "program/origin.h"

enum { MOST_SETBACKS = 64 };

// A loop is known by the range of the listing that its turn covers, so that its different paths
// count as one. It is blamed for all the work since the failure before, which needs no profile.
void setbacks_note(Setbacks *setbacks, const Shadow *shadow, const Program *program, Work total) {
    const Pc head = origin_in_listing(program, shadow->head);
    Setback setback = {head, head, shadow->obstacle, MAX(total - setbacks->noted, 1)};
    setbacks->noted = total;
    FOR_EACH (edge, shadow->edges) {
        const Pc pc = origin_in_listing(program, edge_from(*edge));
        setback.first = MIN(setback.first, pc);
        setback.last = MAX(setback.last, pc);
    }
    FOR_EACH (known, setbacks->items) {
        if (known->first == setback.first && known->last == setback.last) {
            known->work += setback.work;
            known->obstacle = MAX(known->obstacle, setback.obstacle);
            return;
        }
    }
    if (setbacks->items.count < MOST_SETBACKS)
        PUSH(setbacks->items, setback);
}

static const Setback *find_hottest(const Setbacks *setbacks) {
    if (!setbacks)
        return NULL;
    const Setback *hottest = NULL;
    FOR_EACH (loop, setbacks->items)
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

void setbacks_explain(const Setbacks *setbacks, const Program *program, Pc pc, Buffer *out) {
    static const char *const reasons[] = {
        [OBSTACLE_PATH] = "its path changes every few turns",
        [OBSTACLE_NO_FORM] =
            "what a turn does to the registers has no closed form that rmkit knows",
        [OBSTACLE_SIZE] = "its formulas grow too large",
        [OBSTACLE_MEMORY] = "it reaches cells by their address",
        [OBSTACLE_RANDOM] = "it draws random numbers",
        [OBSTACLE_PRINTS] = "it prints"};
    const Setback *hottest = find_hottest(setbacks);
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
