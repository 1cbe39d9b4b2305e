#include "service/answers.h"

#include "core/inputs.h"
#include "judge/cases_file.h"
#include "service/grids.h"
#include "service/load_options.h"
#include "service/signatures.h"
#include "text/documents.h"

static Answers find_answers(const MarkRequest *request, const Marking *marking) {
    FOR_EACH (submission, marking->submissions)
        if (submission->program && !submission->program->machine->has_tapes)
            return ANSWERS_ON_REGISTERS;
    return settings_find(&request->reading.settings, "word") ? ANSWERS_ON_PATTERN
                                                             : ANSWERS_ON_TAPES;
}

bool answers_from_file(const MarkRequest *request, Marking *marking, Messages *messages) {
    const FileText file = *request->cases;
    const char *document = document_if_not_text(file.name, file.bytes, file.length);
    if (document)
        return messages_refuse(messages,
                               "%s is %s; save the sheet as CSV, and give that to --cases",
                               file.name, document);
    const bool allows_words = find_answers(request, marking) != ANSWERS_ON_REGISTERS;
    Source *source = source_decode(file.name, file.bytes, file.length);
    Diagnostics diagnostics = {0};
    const bool is_read =
        cases_file_read(source, allows_words, &marking->cases, &marking->columns, &diagnostics);
    messages_take(messages, &diagnostics);
    source_free(source);
    return is_read;
}

static bool is_machine_in_use(const Submissions *submissions, const Machine *machine) {
    FOR_EACH (submission, *submissions)
        if (submission->program && submission->program->machine == machine)
            return true;
    return false;
}

static bool is_option_in_use(const Submissions *submissions, const char *option) {
    FOR_EACH (submission, *submissions)
        if (submission->program && machine_find_option(submission->program->machine, option))
            return true;
    return false;
}

// The machine that the file is for when it is read without settings; NULL if it cannot be read so.
static const Machine *machine_of(const LoadRequest *request) {
    LoadRequest plain = *request;
    Messages ignored = {0};
    plain.reading.settings = (Settings){0};
    Program *program = service_load(&plain, &ignored);
    const Machine *machine = program ? program->machine : NULL;
    program_free(program);
    messages_free(&ignored);
    return machine;
}

// A reference for a machine that no submission is for keeps its own registers and line numbers. It
// gets only those options which cannot be meant for the submissions.
static Settings settings_for_reference(const LoadRequest *request, const Submissions *submissions) {
    const Settings *given = &request->reading.settings;
    const Machine *machine = given->count ? machine_of(request) : NULL;
    const bool is_apart = machine && !is_machine_in_use(submissions, machine);
    Settings settings = {0};
    FOR_EACH (setting, *given) {
        const bool is_only_its_own = is_apart && machine_find_option(machine, setting->name) &&
                                     !is_option_in_use(submissions, setting->name);
        if (!is_apart || is_only_its_own)
            settings_set(&settings, setting->name, setting->value, NO_SPAN);
    }
    return settings;
}

// The reading describes the submissions. The reference is the teacher's own, so it may be for
// another machine if its name says which, and no narrower notation binds it.
static Program *load_reference(const MarkRequest *request, const Submissions *submissions,
                               Messages *messages) {
    LoadRequest load = {request->reading, *request->reference, .is_one_of_several = true};
    Reading *reading = &load.reading;
    const Machines machines = reading_machines(reading);
    reading->binds_blocks = false;
    if (machines_for_file(machines, load.file.name))
        reading->machine = NULL;
    if (reading->machine)
        reading->machine = machines_find(machines, reading->machine)->name;
    reading->settings = settings_for_reference(&load, submissions);
    Program *reference = service_load(&load, messages);
    settings_free(&reading->settings);
    return reference;
}

// Without a grid or a cases file, the inputs are those of the reference's own @expect lines.
static bool list_inputs(const MarkRequest *request, Marking *marking, Messages *messages) {
    Program *reference = marking->reference;
    Cases *cases = &marking->cases;
    grids_list(&request->grid, cases);
    if (!cases->count) {
        *cases = reference->cases;
        reference->cases = (Cases){0};
    }
    if (!cases->count && request->proves && !explore_refusal(reference)) {
        grids_list_usual(marking->signature.arity, cases);
        marking->has_guessed_cases = marking->signature.arity > marking->signature.firm;
    }
    if (!cases->count)
        return messages_refuse(
            messages, "--against needs one --input for each argument, as in: --input 0..9");
    return true;
}

static bool check_arity(const MarkRequest *request, const Cases *cases, Messages *messages) {
    FOR_EACH (item, *cases) {
        const size_t count = inputs_count_plain(&item->inputs);
        if (request->arity && count > request->arity)
            return messages_refuse(messages, "--arity is %zu, but a case has %zu inputs",
                                   request->arity, count);
    }
    return true;
}

static bool check_given(const MarkRequest *request, Subject source, const Case *item,
                        Messages *messages) {
    char *other = grading_find_contradiction(item, source, &request->batch.limits);
    if (!other)
        return true;
    Buffer why = {0};
    buffer_format(&why, "%s has the case '", request->cases->name);
    case_add(item, &why);
    buffer_format(&why, "', but the %s %s", source.program ? "reference" : "function", other);
    free(other);
    return messages_refuse_for(messages, &why);
}

// The first `given` cases are the file's, and keep their answers.
static bool ask(const MarkRequest *request, Subject source, size_t given, Marking *marking,
                Messages *messages) {
    Cases *all = &marking->cases;
    if (!check_arity(request, all, messages))
        return false;
    for (size_t i = 0; i < given; i++)
        if (!check_given(request, source, &all->items[i], messages))
            return false;
    Buffer why = {0};
    const Demand demand = grading_ask_reference(all, given, source, find_answers(request, marking),
                                                &request->batch, &why);
    if (demand.is_in_doubt)
        messages_note(
            messages, DEMAND_DOUBT
            "; here the results do, unless it has a line such as '# @expect 2 -> accept'");
    return !why.length || messages_refuse_for(messages, &why);
}

// The most plain inputs that the teacher's grid or cases file has.
static size_t count_inputs(const MarkRequest *request, const Cases *given) {
    size_t most = request->grid.count;
    FOR_EACH (item, *given)
        most = MAX(most, inputs_count_plain(&item->inputs));
    return most;
}

bool answers_from_reference(const MarkRequest *request, Marking *marking, Messages *messages) {
    marking->reference = load_reference(request, &marking->submissions, messages);
    const Program *reference = marking->reference;
    const size_t given = marking->cases.count;
    Buffer why = {0};
    if (!reference)
        return false;
    if (!grading_check_reference(reference, &request->batch, &why))
        return messages_refuse_for(messages, &why);
    if (program_can_reach_random(reference))
        messages_note(messages, "the reference can reach RANDOM, so the expected results are those "
                                "of one choice of its numbers");
    if (request->proves) {
        const size_t least = count_inputs(request, &marking->cases);
        marking->signature =
            signatures_choose(&(ArityQuestion){&reference, 1, least, request->arity});
        signatures_note_guess(&marking->signature, reference, "--arity N says otherwise", messages);
    }
    return list_inputs(request, marking, messages) &&
           ask(request, (Subject){reference}, given, marking, messages);
}

static bool read_function(const char *text, Formula *formula, Messages *messages) {
    static const char advice[] = "write it like 'x - y if x >= y else undefined'";
    size_t stop = 0;
    const NumberStatus status = formula_parse_function(text, formula, &stop);
    if (status == NUMBER_OK)
        return formula_arity(formula) <= MOST_INPUTS ||
               messages_refuse(messages, "--function takes %d inputs at most", MOST_INPUTS);
    if (status != NUMBER_MALFORMED)
        return messages_refuse(messages, "--function: the formula is too long, or has a number "
                                         "that is too large or not whole");
    if (!text[stop])
        return messages_refuse(messages, "--function: the formula ends too soon; %s", advice);
    return messages_refuse(
        messages,
        "--function: cannot read '%.40s'; %s, with parentheses where it could be read in two ways",
        text + stop, advice);
}

static void drop_huge_cases(const Formula *formula, Cases *cases) {
    Value value = ZERO;
    size_t kept = 0;
    FOR_EACH (item, *cases) {
        if (formula_value_at(formula, &item->inputs, &value) == STATUS_LIMIT ||
            grids_is_huge(value))
            case_free(item);
        else
            cases->items[kept++] = *item;
    }
    cases->count = kept;
    value_clear(&value);
}

bool answers_from_formula(const MarkRequest *request, Marking *marking, Messages *messages) {
    const Formula *formula = &marking->formula;
    const size_t axes = request->grid.count;
    const size_t given = marking->cases.count;
    if (!read_function(request->function, &marking->formula, messages))
        return false;
    const size_t least = MAX(formula_arity(formula), 1);
    if (axes && (axes < least || axes > MOST_INPUTS))
        return messages_refuse(
            messages, "the formula needs one --input for each of its %zu inputs, and %d at most",
            least, MOST_INPUTS);
    if (request->arity && request->arity < least)
        return messages_refuse(messages, "--arity is %zu, but the formula has %zu inputs",
                               request->arity, least);
    const size_t shown = MAX(least, count_inputs(request, &marking->cases));
    marking->signature =
        signatures_choose(&(ArityQuestion){.least = shown, .stated = request->arity});
    grids_list(&request->grid, &marking->cases);
    if (!marking->cases.count) {
        grids_list_usual(marking->signature.arity, &marking->cases);
        drop_huge_cases(formula, &marking->cases);
    }
    if (!marking->cases.count)
        return messages_refuse(messages,
                               "--function: the formula has no value that can be worked out");
    return ask(request, (Subject){.formula = formula}, given, marking, messages);
}
