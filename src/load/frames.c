#include "load/frames.h"

#include "load/callee.h"
#include "program/registers.h"

typedef struct {
    Program *root;
    Buffer path;                   // of the frame that is being made, as in "mul:add:"
    VECTOR(const Frame *) earlier; // by a callee's id: a frame that it already has, or NULL
} Maker;

static Slot add_register(Maker *maker, const Program *callee, const SlotInfo *info) {
    const size_t path_length = maker->path.length;
    const SlotKind kind = info->kind == SLOT_TEMPORARY ? SLOT_TEMPORARY : SLOT_CALLEE;
    program_add_register(callee, info->number, &maker->path);
    const Slot slot = program_add_hidden(maker->root, maker->path.data, kind, info->is_natural);
    buffer_truncate(&maker->path, path_length);
    return slot;
}

static Frame *new_frame(const Program *program) {
    Frame *frame = NEW(Frame);
    frame->program = program;
    frame->slots = NEW_ARRAY(Slot, program->slots.count);
    frame->callees = NEW_ARRAY(Frame *, program->calls.count);
    return frame;
}

// Constants and messages can be long, and are the same in every frame of a callee. So only its
// first frame brings them into the root.
static Frame *new_callee_frame(Maker *maker, const Program *callee) {
    const uint32_t id = callee->footprint.id;
    while (maker->earlier.count <= id)
        PUSH(maker->earlier, NULL);
    const Frame *earlier = maker->earlier.items[id];
    Frame *frame = new_frame(callee);
    maker->earlier.items[id] = frame;
    if (earlier) {
        frame->pool = earlier->pool;
    } else {
        frame->pool = (uint32_t)maker->root->pool.length;
        buffer_add_bytes(&maker->root->pool, callee->pool.data, callee->pool.length);
    }
    for (Slot slot = 0; slot < callee->slots.count; slot++) {
        const SlotInfo *info = &callee->slots.items[slot];
        if (!info->is_constant)
            frame->slots[slot] = add_register(maker, callee, info);
        else if (earlier)
            frame->slots[slot] = earlier->slots[slot];
        else
            frame->slots[slot] = program_add_slot(maker->root, info->number, true);
    }
    return frame;
}

// An argument needs a register even if the callee never looks at it.
static Slot slot_for_input(Maker *maker, const Frame *frame, size_t index) {
    const Program *callee = frame->program;
    const Slot named = callee_input(callee, index);
    if (named != NOT_FOUND)
        return frame->slots[named];
    SlotInfo info = {.number = ZERO, .is_natural = !callee->machine->registers.is_signed};
    program_input_register(callee, index, &info.number);
    const Slot slot = add_register(maker, callee, &info);
    value_clear(&info.number);
    return slot;
}

static void add_frames_of_calls(Maker *maker, Frame *caller) {
    const size_t path_length = maker->path.length;
    FOR_EACH (call, caller->program->calls) {
        buffer_add(&maker->path, call->name);
        buffer_add_char(&maker->path, ':');
        Frame *frame = caller->callees[call->namesake];
        if (!frame) {
            frame = new_callee_frame(maker, call->callee);
            caller->callees[call->namesake] = frame;
            add_frames_of_calls(maker, frame);
        }
        while (frame->inputs.count < call->arguments.count)
            PUSH(frame->inputs, slot_for_input(maker, frame, frame->inputs.count));
        buffer_truncate(&maker->path, path_length);
    }
}

Frame *frames_make(Program *root) {
    Frame *frame = new_frame(root);
    for (Slot slot = 0; slot < root->slots.count; slot++)
        frame->slots[slot] = slot;
    Maker maker = {root};
    add_frames_of_calls(&maker, frame);
    buffer_free(&maker.path);
    free((void *)maker.earlier.items);
    return frame;
}

void frames_free(Frame *frame) {
    if (!frame)
        return;
    for (size_t i = 0; i < frame->program->calls.count; i++)
        frames_free(frame->callees[i]);
    free((void *)frame->callees);
    free(frame->inputs.items);
    free(frame->slots);
    free(frame);
}
