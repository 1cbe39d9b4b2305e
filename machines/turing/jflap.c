// JFLAP's files. They list the states and the transitions under <structure>, or under <automaton>
// within that. A state is a <state> or a <block>, and transitions refer to it by its id.
#include "turing.h"

#include <string.h>

static const char JFLAP_BLANK[] = "□";

typedef struct {
    Draft *draft;
    TapeTable *table;
    Diagnostics *diagnostics;
    SyntaxTree tree;
    const SyntaxNode *automaton;
    Names ids; // to states
    bool has_start;
} Reader;

bool turing_is_jflap(const char *text) {
    return text[strspn(text, " \t\n")] == '<' && strstr(text, "<structure");
}

// Without the white space of the layout. The caller frees it.
static char *text_of(const SyntaxNode *node) {
    const char *text = node ? buffer_text(&node->text) : "";
    size_t length = strlen(text);
    if (strcmp(text, " ") == 0)
        return memory_copy_text(text);
    while (length && strchr(" \t\r\n", text[length - 1]))
        length--;
    const size_t start = MIN(strspn(text, " \t\r\n"), length);
    return text_copy_part(text + start, length - start);
}

static char *text_of_child(const Reader *reader, const SyntaxNode *node, const char *name) {
    return text_of(syntax_find(&reader->tree, node, name));
}

static bool is_named(const SyntaxNode *node, const char *name) {
    return strcmp(node->name, name) == 0;
}

static bool is_state(const SyntaxNode *node) {
    return is_named(node, "state") || is_named(node, "block");
}

static bool holds_states(const Reader *reader, const SyntaxNode *node) {
    const SyntaxTree *tree = &reader->tree;
    return node && (syntax_find(tree, node, "state") || syntax_find(tree, node, "block") ||
                    syntax_find(tree, node, "automaton"));
}

// A block's <tag> names another element, which holds the machine inside the block, if it has one.
static void refuse_building_block(const Reader *reader, const SyntaxNode *node, const char *name) {
    char *tag = text_of_child(reader, node, "tag");
    const SyntaxNode *inner = *tag ? syntax_find(&reader->tree, reader->automaton, tag) : NULL;
    if (!inner && *tag)
        inner = syntax_find(&reader->tree, reader->tree.nodes.items, tag);
    if (holds_states(reader, inner) || holds_states(reader, node) || strstr(tag, ".jff")) {
        report_error(reader->diagnostics, node->span,
                     "'%s' is a building block, a state with a machine of its own, and rmkit does "
                     "not run those",
                     name);
        report_hint(reader->diagnostics, "draw the block's states in the main machine instead");
    }
    free(tag);
}

// Only the ids need differ, so a name that is missing or taken is made from the id.
static char *name_state(const Reader *reader, const SyntaxNode *node, const char *id) {
    char *written = text_of_child(reader, node, "@name");
    Buffer name = {0};
    buffer_format(&name, *written ? "%s" : "q%s", *written ? written : id);
    while (names_find(&reader->table->states, name.data) != NOT_FOUND)
        buffer_format(&name, ".%s", id);
    free(written);
    return buffer_take(&name);
}

static void read_state(Reader *reader, const SyntaxNode *node) {
    char *id = text_of_child(reader, node, "@id");
    if (!*id || names_find(&reader->ids, id) != NOT_FOUND) {
        report_error(reader->diagnostics, node->span, "this state needs an id that no other has");
        free(id);
        return;
    }
    char *name = name_state(reader, node, id);
    const uint32_t state = names_intern(&reader->table->states, name);
    names_set(&reader->ids, id, state);
    refuse_building_block(reader, node, name);
    if (syntax_find(&reader->tree, node, "final"))
        strings_add(&reader->draft->accepting, name);
    if (syntax_find(&reader->tree, node, "initial")) {
        if (reader->has_start)
            report_error(reader->diagnostics, node->span, "this is a second initial state");
        reader->table->start = state;
        reader->has_start = true;
    }
    free(name);
    free(id);
}

static uint32_t read_end(const Reader *reader, const SyntaxNode *transition, const char *end) {
    char *id = text_of_child(reader, transition, end);
    const uint32_t state = names_find(&reader->ids, id);
    if (state == NOT_FOUND)
        report_error(reader->diagnostics, transition->span,
                     "this transition's <%s> is '%s', and no state has that id", end, id);
    free(id);
    return state;
}

// Nothing is the blank, and "~" any symbol.
static uint32_t read_symbol(const Reader *reader, const SyntaxNode *node, const char *text) {
    if (!*text || strcmp(text, JFLAP_BLANK) == 0)
        return BLANK;
    if (strcmp(text, "~") == 0)
        return ANY_SYMBOL;
    const bool is_long = text_has_several_characters(text);
    if (is_long && strchr(text, '}'))
        report_error(reader->diagnostics, node->span,
                     "'%s' sets a variable, and rmkit does not read those; write a transition for "
                     "each symbol",
                     text);
    else if (is_long)
        report_error(reader->diagnostics, node->span, "expected one symbol, but found '%s'", text);
    else if (*text == ' ' && names_find(&reader->table->symbols, "␣") == NOT_FOUND)
        report_warning(reader->diagnostics, node->span,
                       "this is a space, which is not the blank; in an input, write it as ␣");
    return turing_intern_symbol(reader->table, text);
}

static void read_part(const Reader *reader, const SyntaxNode *node, TapeOperation *operation) {
    char *text = text_of(node);
    if (is_named(node, "read")) {
        operation->is_negated = *text == '!';
        operation->read = read_symbol(reader, node, text + operation->is_negated);
        if (operation->is_negated && operation->read == ANY_SYMBOL)
            report_error(reader->diagnostics, node->span, "'!~' reads no symbol at all");
    } else if (is_named(node, "write")) {
        operation->write = read_symbol(reader, node, text);
    } else if (!turing_read_move(text, &operation->move)) {
        report_error(reader->diagnostics, node->span, "expected L, R or S, but found '%s'", text);
    }
    free(text);
}

// From 1 to `most`; 1 if there is no such node. Otherwise 0, after an error.
static size_t read_tape_number(const Reader *reader, const SyntaxNode *node, size_t most) {
    char *text = text_of(node);
    char *end = NULL;
    const unsigned long number = node ? strtoul(text, &end, 10) : 1;
    const bool is_read = (!node || !*end) && number >= 1 && number <= most;
    if (!is_read)
        report_error(reader->diagnostics, node ? node->span : NO_SPAN,
                     "expected a number of a tape, from 1 to %zu, but found '%s'", most, text);
    free(text);
    return is_read ? number : 0;
}

// Entering a final state ends the run, so a transition from one is never made.
static void read_transition(const Reader *reader, const SyntaxNode *node) {
    TapeTable *table = reader->table;
    const Transition transition = {read_end(reader, node, "from"), read_end(reader, node, "to"),
                                   .span = node->span};
    TapeOperation operations[MOST_TAPES] = {0};
    bool has_move[MOST_TAPES] = {0};
    for (size_t i = 0; i < node->children.count; i++) {
        const SyntaxNode *part = syntax_child(&reader->tree, node, i);
        if (!text_is_among(part->name, "read write move"))
            continue;
        const size_t tape =
            read_tape_number(reader, syntax_find(&reader->tree, part, "@tape"), table->tapes);
        if (!tape)
            return;
        read_part(reader, part, &operations[tape - 1]);
        has_move[tape - 1] |= is_named(part, "move");
    }
    for (size_t tape = 0; tape < table->tapes; tape++)
        if (!has_move[tape])
            report_error(reader->diagnostics, node->span,
                         "this transition has no <move> for tape %zu", tape + 1);
    if (transition.state == NOT_FOUND || transition.next == NOT_FOUND)
        return;
    if (strings_contain(&reader->draft->accepting, names_text(&table->states, transition.state)))
        report_warning(reader->diagnostics, node->span,
                       "entering a final state ends the run, so this transition is never made");
    else
        tape_table_add(table, transition, operations);
}

static bool check_type(const Reader *reader, const SyntaxNode *root) {
    static const char *const others[][2] = {{"fa", "a finite automaton"},
                                            {"pda", "a pushdown automaton"},
                                            {"grammar", "a grammar"},
                                            {"re", "a regular expression"}};
    const SyntaxNode *node = syntax_find(&reader->tree, root, "type");
    char *type = text_of(node);
    const char *kind = "something else";
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strcmp(type, others[i][0]) == 0)
            kind = others[i][1];
    const bool is_turing = text_is_among(type, "turing turingbb");
    if (!is_turing)
        report_error(reader->diagnostics, node ? node->span : NO_SPAN,
                     "this JFLAP file holds %s, and no Turing machine", kind);
    free(type);
    return is_turing;
}

static void read_structure(Reader *reader, const SyntaxNode *root) {
    const SyntaxTree *tree = &reader->tree;
    const SyntaxNode *inner = syntax_find(tree, root, "automaton");
    const SyntaxNode *automaton = reader->automaton = inner ? inner : root;
    const SyntaxNode *tapes = syntax_find(tree, root, "tapes");
    reader->table->tapes =
        read_tape_number(reader, tapes ? tapes : syntax_find(tree, automaton, "tapes"), MOST_TAPES);
    for (size_t i = 0; i < automaton->children.count; i++)
        if (is_state(syntax_child(tree, automaton, i)))
            read_state(reader, syntax_child(tree, automaton, i));
    if (diagnostics_failed(reader->diagnostics))
        return;
    for (size_t i = 0; i < automaton->children.count && !diagnostics_full(reader->diagnostics); i++)
        if (is_named(syntax_child(tree, automaton, i), "transition"))
            read_transition(reader, syntax_child(tree, automaton, i));
    if (!reader->has_start && !builder_option(reader->draft->builder, "start"))
        report_error(reader->diagnostics, NO_SPAN,
                     "no state of this JFLAP file is marked as the initial one");
}

void turing_read_jflap(Draft *draft) {
    Builder *builder = draft->builder;
    Reader reader = {draft, draft->table, builder->diagnostics};
    SyntaxTree *tree = &reader.tree;
    const char *text = builder->scanner.text;
    const uint32_t margin = (uint32_t)strspn(text, " \t\n"); // XML allows none
    builder->understood = 1;
    builder->is_markup = true;
    draft->may_branch = true;
    turing_begin_unnamed_blank(draft->table);
    if (!syntax_parse_xml(text + margin, tree))
        report_error(builder->diagnostics, NO_SPAN,
                     "this is a JFLAP file, and rmkit was built without expat, which reads those");
    FOR_EACH (node, tree->nodes)
        node->span = (Span){node->span.start + margin, node->span.end + margin};
    tree->error_at += margin;
    if (!diagnostics_failed(builder->diagnostics) && turing_check_tree(builder, tree) &&
        tree->nodes.items && check_type(&reader, tree->nodes.items))
        read_structure(&reader, tree->nodes.items);
    turing_name_blank(builder, draft->table);
    draft->names_accepting = draft->accepting.count > 0;
    draft->accepting_span = NO_SPAN;
    syntax_free(tree);
    names_free(&reader.ids);
}
