// What must be known about a program before it is lowered. Every answer errs on the safe side.
#ifndef RMKIT_TRANSLATE_SURVEY_H
#define RMKIT_TRANSLATE_SURVEY_H

#include "core/flow.h"
#include "translate/translate.h"

// The values that a register may ever hold.
typedef struct {
    bool is_any;
    Values values; // ascending
} Range;

typedef struct {
    const Program *source;
    const Translation *translation;
    Values inputs; // register numbers
    Flow flow;
    bool has_mmov;
    bool *is_needed;       // by position: the listing, and what can be reached after it
    uint8_t *entries;      // by position: how many ways lead there, counted up to 2
    bool *is_read;         // by slot
    bool *may_be_negative; // by slot
    Range *ranges;         // by slot; only worked out if there is a computed jump
} Survey;

// Takes over `inputs`.
void survey_init(Survey *survey, const Program *source, const Translation *translation,
                 Values inputs);
// What the translation itself puts in the register at the start: a preset, unless it is an input.
Value survey_built_in_value(const Survey *survey, Value number);
void survey_free(Survey *survey);
// Reports each instruction that the target has no way to express. False if there is one.
bool survey_check(const Survey *survey, Diagnostics *diagnostics);
bool survey_can_express(const Survey *survey, const Instruction *instruction);
// The addresses in the program that a jump through `via` may name, ascending.
Values survey_addresses(const Survey *survey, Slot via);

// Fills in `is_needed`, `has_mmov` and `ranges`, which depend on each other.
void survey_reach(Survey *survey);

#endif
