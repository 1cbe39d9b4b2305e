// The texts of random programs.
#include "support/samples.h"

enum { REGISTERS = 4, DEEPEST = 3 };

#define PICK(sample, array) ((array)[sample_draw(sample, COUNT_OF(array))])

// In a form, R is a register, C a small constant, D a signed one, and T one of `length` + 1 lines.
static void add_form(Sample *sample, const char *form, unsigned length) {
    for (; *form; form++) {
        if (*form != '$')
            buffer_add_char(&sample->text, *form);
        else if (*++form == 'R')
            buffer_format(&sample->text, "%u", sample_draw(sample, REGISTERS));
        else if (*form == 'C')
            buffer_format(&sample->text, "%u",
                          sample_draw(sample, sample_draw(sample, 4) ? 4 : 30));
        else if (*form == 'D')
            buffer_format(&sample->text, "%d", (int)sample_draw(sample, 9) - 4);
        else
            buffer_format(&sample->text, "%u", sample_draw(sample, length + 1));
    }
    buffer_add_char(&sample->text, '\n');
}

typedef struct {
    const char *machine;
    const char *heading;
    const char *label;
    const char *forms; // apart by "|"
    const char *untranslatable;
} Grammar;

#define TINY_FORMS                                                                              \
    "ADD [$R] $C|ADD [$R] [$R]|SUB [$R] $C|SUB [$R] 1|SUB [$R] [$R]|MOV [$R] [$R]|MOV [$R] $C|" \
    "NOT [$R]|JMP L$T|JMP L$T|JZ L$T [$R]|JEQ L$T [$R] [$R]|JLS L$T [$R] [$R]|JGT L$T [$R] $C|" \
    "JLS L$T [$R] $C|MOV [4] L$T|"
#define TINY_EXTRAS                                                                     \
    "AND [$R] 3|AND [$R] [$R]|OR [$R] $C|XOR [$R] 1|MMOV [$R] [$R]|RANDOM [$R]|DPRINT " \
    "[$R]|APRINT [$R]"

static const Grammar grammars[] = {
    {"urm", "# @first-line 0", "", "z $R|s $R|s $R|s $R|m $R $R|j $R $R $T|j $R $R $T|j 0 0 $T",
     ""},
    {"remuir", "", "L", "inc r$R|inc r$R|decjz r$R L$T|decjz r$R L$T|decjz r-1 L$T", ""},
    {"remuir", "", "L", "inc r$R|inc r-1|decjz r$R L$T|decjz r-1 L$T|decjz r-2 L$T|decjz r$R gone",
     ""},
    {"minsky", "", "L", "R$R+ -> L$T|R$R- -> L$T, L$T", ""},
    {"homu", "", "L",
     "[1] = [$R] - [$R]|[2] = [2] - $C -> L$T|[3] = [3] - [$R] -> L$T|[4] = [$R] - $C|[1] = [1] - "
     "[4]|"
     "[5] = 0 - 1 -> L$T|[4] = 0 - [$R]|[2] = [$R] - [$R] -> [$R]|[5] = 0 - 1 -> [3]|[$R] = [$R] - "
     "1",
     ""},
    {"tiny", "; @jumps instructions", "L", TINY_FORMS "ADD [$R] $D|JMP [4]|JZ [$R] [$R]|HALT", ""},
    {"tiny", "; @jumps bytes", "L", TINY_FORMS "MOV [$R] $D|JLS [4] [$R] 2",
     TINY_EXTRAS "|JMP [$R]"},
    {"while", "", "L",
     "x$R := x$R + $C|x0 := x0 + x$R|x1 := x1 - 1|x2 := x2 - $C|x$R := x$R - x$R|x$R := x$R * "
     "$C|x$R := x$R DIV $C|x$R := (x$R + 1) MOD 3|GOTO L$T|IF x$R = 0 GOTO L$T|IF x$R + $C < x$R "
     "GOTO L$T|LOOP x$R DO x$R := x$R + $C END|LOOP x$R DO LOOP x$R DO x$R++ END END",
     ""},
    {"urm",
     "# @first-line 0\ndef add:\nj 1 2 4\ns 0\ns 2\nj 0 0 0\nx\nenddef\ndef less:\n# @machine "
     "tiny\nSUB [0] [1]\nenddef",
     "", "s $R|s $R|z $R|r$R = add(r$R, r$R)|r$R = less(r$R, r$R)|j $R $R $T|j $R $R $T|j 0 0 $T",
     ""},
    {"tiny", "; @cells 8", "L", TINY_FORMS "ADD [$R] 200", TINY_EXTRAS},
};

void sample_write_sequence(Sample *sample) {
    const Grammar *grammar = &PICK(sample, grammars);
    const unsigned length = 2 + sample_draw(sample, 11);
    Strings forms = {0};
    strings_split(&forms, grammar->forms, "|");
    if (!(sample->shape & ONLY_TRANSLATABLE))
        strings_split(&forms, grammar->untranslatable, "|");
    sample->machine = grammar->machine;
    const Machine *machine = machines_find(machines_built_in(), sample->machine);
    // A scratch register can be an input too, and then a jump on it is no goto.
    const long third = machine->registers.has_scratch && sample_draw(sample, 2)
                           ? -1
                           : machine->registers.first_input + 2;
    buffer_format(&sample->text, "%s\n%s @in r%ld r%ld r%ld\n", grammar->heading,
                  machine->comments[0], machine->registers.first_input,
                  machine->registers.first_input + 1, third);
    for (unsigned line = 0; line <= length; line++) {
        if (*grammar->label)
            buffer_format(&sample->text, "%s%u: ", grammar->label, line);
        add_form(sample,
                 line < length ? forms.items[sample_draw(sample, (unsigned)forms.count)] : "",
                 length);
    }
    strings_free(&forms);
}

typedef struct {
    Sample *sample;
    unsigned labels;
} Nest;

static void add_tiny_block(Nest *nest, unsigned depth);

// Each depth has two cells of its own, which nothing inside changes, so the first three kinds end.
static void add_tiny_loop(Nest *nest, unsigned depth) {
    Sample *sample = nest->sample;
    Buffer *text = &sample->text;
    const unsigned label = nest->labels++;
    const unsigned counter = REGISTERS + 2 * depth;
    const unsigned source = sample_draw(sample, counter);
    const unsigned other = sample_draw(sample, REGISTERS);
    const unsigned stride = sample_draw(sample, 3) ? 1 : 2 + sample_draw(sample, 3);
    const unsigned kind = sample_draw(sample, sample->shape & SHAPE_BOUNDED ? 3 : 6);
    if (kind == 0)
        buffer_format(text, "MOV [%u] [%u]\nT%u: JLS E%u [%u] %u\nSUB [%u] %u\n", counter, source,
                      label, label, counter, stride, counter, stride);
    else if (kind == 1)
        buffer_format(text, "MOV [%u] [%u]\nMOV [%u] 0\nT%u: JGT E%u [%u] [%u]\nADD [%u] %u\n",
                      counter + 1, source, counter, label, label, counter, counter + 1, counter,
                      stride);
    else if (kind == 2)
        buffer_format(text, "JLS E%u [%u] [%u]\n", label, source, other);
    else
        buffer_format(text, "T%u: %s E%u [%u] [%u]\nADD [%u] %u\n", label,
                      kind == 3 ? "JEQ" : "JGT", label, other, source, other, stride);
    add_tiny_block(nest, depth + 1);
    if (kind != 2)
        buffer_format(text, "JMP T%u\n", label);
    buffer_format(text, "E%u:\n", label);
}

static void add_tiny_block(Nest *nest, unsigned depth) {
    static const char *const forms[] = {"ADD [$R] 1",    "ADD [$R] $C",   "ADD [$R] [$R]",
                                        "ADD [$R] [4]",  "ADD [3] [6]",   "SUB [$R] 1",
                                        "SUB [$R] [$R]", "MOV [$R] [$R]", "MOV [$R] $C"};
    for (unsigned count = 1 + sample_draw(nest->sample, 3); count > 0; count--) {
        if (depth < DEEPEST && sample_draw(nest->sample, depth + 2) < 2)
            add_tiny_loop(nest, depth);
        else
            add_form(nest->sample, PICK(nest->sample, forms), 0);
    }
}

// A loop empties a register, and may put it back. `busy` marks those that a loop around it empties.
static void add_counter_block(Nest *nest, unsigned depth, unsigned busy) {
    Sample *sample = nest->sample;
    Buffer *text = &sample->text;
    for (unsigned count = 1 + sample_draw(sample, 3); count > 0; count--) {
        const unsigned r = sample_draw(sample, REGISTERS + 1);
        const unsigned label = nest->labels++;
        if (sample->shape & SHAPE_BOUNDED && busy & 1U << r)
            continue;
        if (depth == DEEPEST || sample_draw(sample, depth + 2) >= 2) {
            buffer_format(text, sample_draw(sample, 5) ? "inc r%u\n" : "decjz r%u E%u\n", r, label);
            buffer_format(text, "E%u:\n", label);
            continue;
        }
        const unsigned copy = REGISTERS + 1 + depth;
        buffer_format(text, "T%u:\n", label);
        for (unsigned stride = sample_draw(sample, 4) ? 1 : 2; stride > 0; stride--)
            buffer_format(text, "decjz r%u B%u\ninc r%u\n", r, label, copy);
        add_counter_block(nest, depth + 1, busy | 1U << r);
        buffer_format(text, "decjz r-1 T%u\nB%u: decjz r%u E%u\n", label, label, copy, label);
        if (sample_draw(sample, 4))
            buffer_format(text, "inc r%u\n", r);
        buffer_format(text, "decjz r-1 B%u\nE%u:\n", label, label);
    }
}

void sample_write_nested(Sample *sample) {
    Nest nest = {sample};
    const bool is_tiny = sample_draw(sample, 2);
    sample->machine = is_tiny ? "tiny" : "remuir";
    buffer_add(&sample->text, "# @in r0 r1 r2\n");
    if (is_tiny)
        add_tiny_block(&nest, 0);
    else
        add_counter_block(&nest, 0, 0);
}

static void add_choice(Sample *sample, const char *choices) {
    Strings forms = {0};
    strings_split(&forms, choices, "|");
    add_form(sample, forms.items[sample_draw(sample, (unsigned)forms.count)], 0);
    strings_free(&forms);
}

// The second loop may divide what the first has multiplied, and a third may go round both.
void sample_write_arithmetic(Sample *sample) {
    static const char tests[] =
        "LOOP x3 + 70 DO|LOOP 66 + $C DO|WHILE x0 < 1000000000000000000000000000000000000000 + x$R "
        "DO|WHILE x0 MOD 2 = 0 DO|WHILE x0 MOD 3 != 1 DO|WHILE x0 MOD ($C + 2) != $C DO|WHILE x0 > "
        "x$R DO|WHILE x0 != x1 DO|WHILE x2 < 900 DO";
    static const char bodies[] =
        "x0 := x0 * 2|x0 := x0 * ($C + 1) + $C|x0 := 3 * x0 + x$R|x0 := x0 DIV 2|x0 := x0 DIV 2 * "
        "3|x0 := x0 DIV 3 * 2|x1 := x1 + x0|x0 := x0 + x1|x1 := x1 * 4 + 1|x2++|x1 := x1 + "
        "$C|x2++; x1 := x1 + 5000 MOD x2|x2++; x3 := x3 + x1 DIV x2|x2++; IF (x3 + 7919) MOD x2 = "
        "0 THEN x1++ END|x1 := x0";
    const bool is_nested = sample_draw(sample, 2);
    sample->machine = "while";
    buffer_add(&sample->text, "# @in x1 x2 x3\n");
    add_choice(sample, "x0 := x1 + 1|x0 := 1208925819614629174706176 * x1|x0 := "
                       "147808829414345923316083210206383297601");
    if (is_nested)
        add_choice(sample,
                   "LOOP 40 DO|LOOP 90 DO x1 := x1 + $C + 1; x0 := x1|LOOP 90 DO x1++; x0 := x1");
    for (unsigned loops = 1 + sample_draw(sample, 2); loops > 0; loops--) {
        add_choice(sample, tests);
        for (unsigned count = 1 + sample_draw(sample, 3); count > 0; count--)
            add_choice(sample, bodies);
        buffer_add(&sample->text, "END\n");
    }
    buffer_add(&sample->text, is_nested ? "END\n" : "");
}
