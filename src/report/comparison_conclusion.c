// The sentences that end a comparison.
#include "explain/notation.h"
#include "program/machine.h"
#include "report/comparison_report.h"
#include "report/scope.h"

#include <string.h>

static void add_answer(const Candidate *candidate, size_t point, Buffer *out) {
    const Outcome *outcome = &candidate->outcomes[point];
    buffer_format(out, "%s %s", candidate->name,
                  outcome->status == STATUS_HALTED  ? "gives "
                  : outcome->status == STATUS_FAULT ? "faults"
                                                    : "never halts");
    if (outcome->status == STATUS_HALTED)
        value_print_short(out, outcome->result);
}

static void add_disagreement(Finding finding, size_t point, Buffer *out) {
    const Outcome *first = &finding.first->outcomes[point];
    const Outcome *other = &finding.other->outcomes[point];
    const Machine *machine = finding.other->program->machine;
    if (first->acceptance && other->acceptance && first->acceptance != other->acceptance) {
        buffer_format(out, "%s %ss, but %s %ss", finding.first->name,
                      acceptance_name(first->acceptance), finding.other->name,
                      acceptance_name(other->acceptance));
        return;
    }
    add_answer(finding.first, point, out);
    buffer_add(out, ", but ");
    add_answer(finding.other, point, out);
    value_print_gap(out, first->result, other->result);
    if (value_sign(first->result) < 0 && !machine->registers.is_signed)
        buffer_format(out, "; %s has no negative numbers", machine->name);
}

static void add_first_unknown(const Comparison *comparison, size_t point, Buffer *out) {
    FOR_EACH (candidate, comparison->candidates) {
        const Outcome *outcome = &candidate->outcomes[point];
        if (outcome->status >= STATUS_LIMIT) {
            buffer_format(out, "%s is unknown: %s", candidate->name, outcome->message);
            return;
        }
    }
}

const Candidate *compare_spokesman(const Comparison *comparison) {
    FOR_EACH (candidate, comparison->candidates) {
        const size_t listed = candidate->program->inputs.count;
        if (!listed || listed >= comparison->signature.arity)
            return candidate;
    }
    return comparison->candidates.items;
}

// A translation's registers are left out, since the user did not write them.
static void add_other_registers(const Comparison *comparison, const Candidate *spokesman,
                                Strings *sentences) {
    Buffer spoken = {0};
    scope_add_inputs(&comparison->signature, spokesman->program, &spoken);
    FOR_EACH (candidate, comparison->candidates) {
        Buffer own = {0};
        const size_t count = scope_add_inputs(&comparison->signature, candidate->program, &own);
        if (!candidate->translation && strcmp(buffer_text(&own), buffer_text(&spoken)) != 0)
            PUSH(*sentences, text_format("%s takes its input%s in %s.", candidate->name,
                                         text_plural(count), buffer_text(&own)));
        buffer_free(&own);
    }
    buffer_free(&spoken);
}

static void add_proved(const Comparison *comparison, Strings *sentences) {
    const Candidate *spokesman = compare_spokesman(comparison);
    bool start_at_zero = true;
    FOR_EACH (candidate, comparison->candidates)
        if (!candidate->translation)
            start_at_zero &= scope_starts_at_zero(&comparison->signature, candidate->program);
    Buffer text = {0};
    buffer_add(&text, "It is proved that they agree ");
    scope_add(&comparison->signature, spokesman->program, start_at_zero, &text);
    buffer_add_char(&text, '.');
    PUSH(*sentences, text.data);
    add_other_registers(comparison, spokesman, sentences);
}

static const Candidate *first_with(const Comparison *comparison, Equivalence equivalence) {
    FOR_EACH (candidate, comparison->candidates)
        if (candidate->ruling.equivalence == equivalence)
            return candidate;
    return NULL;
}

static void add_proof(const Comparison *comparison, Strings *sentences) {
    const Equivalence all = comparison_equivalence(comparison);
    const Candidate *candidate = first_with(comparison, all);
    const char *first = comparison->candidates.items[0].name;
    if (all == EQUIVALENCE_PROVED) {
        add_proved(comparison, sentences);
    } else if (all == EQUIVALENCE_UNKNOWN) {
        PUSH(*sentences, text_format("Whether %s and %s agree on all inputs is unknown.", first,
                                     candidate->name));
    } else if (all == EQUIVALENCE_REFUTED) {
        Buffer inputs = {0};
        ruling_add_inputs(&candidate->ruling.counterexample, &inputs);
        PUSH(*sentences, text_format("But %s and %s differ at %s.", first, candidate->name,
                                     buffer_text(&inputs)));
        buffer_free(&inputs);
    }
}

static void add_finding(const Comparison *comparison, size_t point, Buffer *out) {
    const Finding finding = comparison_at(comparison, point);
    buffer_add(out, finding.other ? "The programs differ, first at" : "Nothing differs, but at");
    const Strings *words = &comparison->grid.words;
    if (words->count)
        buffer_format(out, " the input '%.80s'", words->items[point]);
    for (size_t axis = 0; axis < comparison->grid.count && !words->count; axis++) {
        buffer_add_char(out, ' ');
        notation_add_axis(axis, out);
        buffer_add_char(out, '=');
        value_print_short(out, grid_value(&comparison->grid, point, axis));
    }
    buffer_add(out, finding.other ? ": " : ", ");
    if (finding.other)
        add_disagreement(finding, point, out);
    else
        add_first_unknown(comparison, point, out);
    buffer_add_char(out, '.');
}

static void add_once(Strings *sentences, const char *sentence) {
    FOR_EACH (known, *sentences)
        if (strcmp(*known, sentence) == 0)
            return;
    strings_add(sentences, sentence);
}

static bool is_said_to_agree(const Comparison *comparison) {
    const Equivalence all = comparison_equivalence(comparison);
    const Finding worst = comparison_at(comparison, comparison_worst_point(comparison));
    if (comparison->candidates.count < 2 || all == EQUIVALENCE_REFUTED)
        return false;
    return all == EQUIVALENCE_PROVED || worst.agreement == AGREEMENT_SAME;
}

Strings compare_caveats(const Comparison *comparison) {
    const bool agree = is_said_to_agree(comparison);
    Strings caveats = {0};
    const char *doubt = NULL;
    FOR_EACH (candidate, comparison->candidates) {
        const Ruling *ruling = &candidate->ruling;
        if (agree && scope_omits_printing(candidate->program))
            add_once(&caveats,
                     "They agree in their results only; what they print is not compared.");
        if (ruling->obstacle)
            add_once(&caveats, ruling->obstacle);
        if (signature_is_strained_by(&comparison->signature, &ruling->counterexample))
            add_once(&caveats,
                     "That they have so many inputs is a guess; --arity N states the number.");
        if (!doubt)
            doubt = candidate->doubt;
    }
    if (agree && doubt)
        strings_add(&caveats, doubt);
    return caveats;
}

Strings compare_conclude(const Comparison *comparison) {
    const size_t point = comparison_worst_point(comparison);
    const size_t size = grid_size(&comparison->grid);
    const Agreement agreement = comparison_at(comparison, point).agreement;
    Strings sentences = {0};
    Buffer text = {0};
    if (agreement == AGREEMENT_SAME)
        buffer_format(&text, "%s on %zu input%s.",
                      comparison->candidates.count > 1 ? "The programs agree" : "One program, run",
                      size, text_plural(size));
    else
        add_finding(comparison, point, &text);
    PUSH(sentences, text.data);
    if (agreement != AGREEMENT_DIFFERENT)
        add_proof(comparison, &sentences);
    Strings caveats = compare_caveats(comparison);
    FOR_EACH (caveat, caveats)
        strings_add(&sentences, *caveat);
    strings_free(&caveats);
    return sentences;
}
