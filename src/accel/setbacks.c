#include "accel/setbacks.h"

#include "program/listing.h"
#include "program/origin.h"

enum { MOST_SETBACKS = 64 };

void setbacks_note(Setbacks *setbacks, const Shadow *shadow, const Program *program, Work total) {
    const Pc head = origin_in_listing(program, shadow->head);
    Setback setback = {head, head, shadow->obstacle, MAX(total - setbacks->noted, 1)};
    setbacks->noted = total;
    FOR_EACH (edge, shadow->edges) {
        const Pc pc = origin_in_listing(program, (Pc)(value_small(*edge) / 2));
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

void setbacks_explain(const Setbacks *setbacks, const Program *program, Pc pc, Buffer *out) {
    static const char *const reasons[] = {
        [OBSTACLE_PATH] = "its path changes every few turns",
        [OBSTACLE_NO_FORM] =
            "what a turn does to the registers has no closed form that rmkit knows",
        [OBSTACLE_SIZE] = "its formulas grow too large",
        [OBSTACLE_MEMORY] = "it reaches cells by their address",
        [OBSTACLE_RANDOM] = "it draws random numbers",
        [OBSTACLE_PRINTS] = "it prints"};
    const Setback *hottest = NULL;
    for (size_t i = 0; setbacks && i < setbacks->items.count; i++)
        if (!hottest || setbacks->items.items[i].work > hottest->work)
            hottest = &setbacks->items.items[i];
    VECTOR(Pc) positions = {0};
    for (Pc at = hottest ? hottest->first : pc; at <= (hottest ? hottest->last : pc); at++)
        PUSH(positions, at);
    buffer_add(out, hottest ? "the hottest loop, " : "the loop ");
    program_add_place(program, positions.items, positions.count, out);
    buffer_trim(out);
    buffer_format(out, "%s was not solved: %s", hottest ? "," : "",
                  hottest ? reasons[hottest->obstacle] : "it was not seen to take one path twice");
    free(positions.items);
}
