// The YAML of turingmachine.io. Its `table` maps each state to a map from symbols to instructions:
//
//     right:
//       [0, 1]: R
//       ' ': {write: 1, L: carry}
//
// A file that was downloaded from the site has all of that as one text, under `source code`.
#include "turing.h"

#include <string.h>

// An alias can make a short file stand for many transitions.
enum { MOST_TRANSITIONS = 1 << 20 };

typedef struct {
    Builder *builder;
    TapeTable *table;
    Diagnostics *diagnostics;
    const SyntaxTree *tree;
    const char *blank; // as the file has it
    const SyntaxNode *synonyms;
} Reader;

static bool has_key(const char *text, const char *key) {
    for (const char *at = text; (at = strstr(at, key)); at++) {
        const char *start = at;
        while (start > text && start[-1] == ' ')
            start--;
        if (start == text || start[-1] == '\n')
            return true;
    }
    return false;
}

bool turing_is_machine_io(const char *text) {
    return has_key(text, "source code:") || has_key(text, "start state:") ||
           (has_key(text, "table:") && has_key(text, "blank:"));
}

static const char *text_of(const SyntaxNode *node) {
    return buffer_text(&node->text);
}

static bool is_nothing(const SyntaxNode *node) {
    return !node || (node->kind == SYNTAX_PLAIN &&
                     (!node->text.length || text_is_among(text_of(node), "~ null Null NULL")));
}

static bool is_word(const SyntaxNode *node) {
    return !is_nothing(node) && node->kind >= SYNTAX_PLAIN && node->text.length;
}

static bool expect_word(const Reader *reader, const SyntaxNode *node, const char *what) {
    if (is_word(node))
        return true;
    report_error(reader->diagnostics, node->span, "expected %s", what);
    return report_hint(reader->diagnostics, "a sign such as ~, # or a space needs quotes");
}

static uint32_t find_symbol(const Reader *reader, const char *name) {
    return strcmp(name, reader->blank) == 0 ? BLANK : turing_intern_symbol(reader->table, name);
}

static uint32_t find_state(const Reader *reader, const SyntaxNode *node) {
    if (!expect_word(reader, node, "a state"))
        return NOT_FOUND;
    const uint32_t state = names_find(&reader->table->states, text_of(node));
    if (state != NOT_FOUND)
        return state;
    const char *nearest = names_nearest(&reader->table->states, text_of(node));
    report_error(reader->diagnostics, node->span, "the table has no state '%s'", text_of(node));
    if (nearest)
        report_hint(reader->diagnostics, "did you mean '%s'?", nearest);
    else
        report_hint(reader->diagnostics, "a state that halts needs a line too, as in 'done:'");
    return NOT_FOUND;
}

static bool read_direction(const SyntaxNode *node, int *move) {
    return is_word(node) && text_is_among(text_of(node), "L R") &&
           turing_read_move(text_of(node), move);
}

static bool check_keys(const Reader *reader, const SyntaxNode *map) {
    Names keys = {0};
    bool are_distinct = true;
    for (size_t i = 0; map->kind == SYNTAX_MAP && i < map->children.count && are_distinct; i += 2) {
        const SyntaxNode *key = syntax_child(reader->tree, map, i);
        if (names_set(&keys, text_of(key), 0) != NOT_FOUND)
            are_distinct =
                report_error(reader->diagnostics, key->span, "'%s' is given twice", text_of(key));
    }
    names_free(&keys);
    return are_distinct;
}

// parts := '{' ('write' ':' symbol ',')? ('L' | 'R') (':' state)? '}', in any order
static bool read_parts(const Reader *reader, const SyntaxNode *map, Transition *transition,
                       TapeOperation *operation) {
    size_t moves = 0;
    if (!check_keys(reader, map))
        return false;
    for (size_t i = 0; i + 1 < map->children.count; i += 2) {
        const SyntaxNode *key = syntax_child(reader->tree, map, i);
        const SyntaxNode *value = syntax_child(reader->tree, map, i + 1);
        if (strcmp(text_of(key), "write") == 0) {
            if (!expect_word(reader, value, "a symbol to write"))
                return false;
            operation->write = find_symbol(reader, text_of(value));
        } else if (read_direction(key, &operation->move)) {
            moves++;
            transition->next = is_nothing(value) ? transition->state : find_state(reader, value);
        } else {
            report_error(reader->diagnostics, key->span, "expected write, L or R, but found '%s'",
                         text_of(key));
            return report_hint(reader->diagnostics,
                               "write it like {write: 1, R: next}, with a space after each colon");
        }
    }
    if (moves != 1)
        return report_error(reader->diagnostics, map->span, "this needs one move, L or R");
    return transition->next != NOT_FOUND;
}

// instruction := 'L' | 'R' | parts | synonym. What is left out stays as it is.
static bool read_instruction(const Reader *reader, const SyntaxNode *node, Transition *transition,
                             TapeOperation *operation) {
    const SyntaxNode *meaning = NULL;
    if (reader->synonyms && is_word(node) && !text_is_among(text_of(node), "L R"))
        meaning = syntax_find(reader->tree, reader->synonyms, text_of(node));
    if (meaning)
        node = meaning;
    if (node->kind == SYNTAX_MAP)
        return read_parts(reader, node, transition, operation);
    return read_direction(node, &operation->move) ||
           report_error(reader->diagnostics, node->span,
                        "expected L, R, a synonym, or something like {write: 1, R: next}");
}

// A key is a symbol or a list of them. The site also takes 'a,b' for a list.
static Strings read_symbols(const Reader *reader, const SyntaxNode *key) {
    Strings symbols = {0};
    if (key->kind == SYNTAX_LIST && key->children.count) {
        for (size_t i = 0; i < key->children.count; i++)
            if (expect_word(reader, syntax_child(reader->tree, key, i), "a symbol"))
                strings_add(&symbols, text_of(syntax_child(reader->tree, key, i)));
    } else if (key->kind == SYNTAX_PLAIN && strcmp(text_of(key), "<<") == 0) {
        report_error(reader->diagnostics, key->span, "rmkit does not merge maps; write them out");
    } else if (expect_word(reader, key, "a symbol, or a list of them")) {
        strings_split(&symbols, text_of(key), key->text.length > 1 ? "," : "");
        if (!symbols.count)
            report_error(reader->diagnostics, key->span, "this lists no symbol");
    }
    return symbols;
}

static void read_entry(const Reader *reader, uint32_t state, const SyntaxNode *key,
                       const SyntaxNode *value) {
    Transition transition = {state, state, .span = key->span};
    TapeOperation operation = {.write = ANY_SYMBOL};
    Strings symbols = read_symbols(reader, key);
    if (read_instruction(reader, value, &transition, &operation)) {
        FOR_EACH (symbol, symbols) {
            TapeOperation own = operation;
            own.read = find_symbol(reader, *symbol);
            own.write = own.write == ANY_SYMBOL ? own.read : own.write;
            tape_table_add(reader->table, transition, &own);
        }
    }
    strings_free(&symbols);
}

static void read_state(const Reader *reader, uint32_t state, const SyntaxNode *map) {
    if (!is_nothing(map) && map->kind != SYNTAX_MAP)
        report_error(reader->diagnostics, map->span,
                     "expected the state's symbols, each with its instruction");
    for (size_t i = 0; map->kind == SYNTAX_MAP && i + 1 < map->children.count; i += 2) {
        if (reader->table->transitions.count > MOST_TRANSITIONS)
            report_error(reader->diagnostics, map->span,
                         "the table may have %d transitions at most", MOST_TRANSITIONS);
        if (reader->table->transitions.count > MOST_TRANSITIONS ||
            diagnostics_full(reader->diagnostics))
            return;
        read_entry(reader, state, syntax_child(reader->tree, map, i),
                   syntax_child(reader->tree, map, i + 1));
    }
}

static void read_table(const Reader *reader, const SyntaxNode *map) {
    Names *states = &reader->table->states;
    for (size_t i = 0; i + 1 < map->children.count; i += 2) {
        const SyntaxNode *key = syntax_child(reader->tree, map, i);
        if (expect_word(reader, key, "a state") && names_find(states, text_of(key)) != NOT_FOUND)
            report_error(reader->diagnostics, key->span, "the state '%s' is in the table twice",
                         text_of(key));
        names_intern(states, text_of(key));
    }
    if (diagnostics_failed(reader->diagnostics))
        return;
    for (uint32_t state = 0; state < states->entries.count; state++)
        read_state(reader, state, syntax_child(reader->tree, map, 2 * (size_t)state + 1));
}

// As one word, in which a space has the name of the symbol that it is.
static void read_input(const Reader *reader, const SyntaxNode *node) {
    const bool is_space_blank = strcmp(reader->blank, " ") == 0;
    if (!is_nothing(node) && node->kind < SYNTAX_PLAIN)
        report_error(reader->diagnostics, node->span,
                     "the input is one text, as in \"input: '1011'\"");
    Buffer word = {0};
    for (const char *c = is_nothing(node) ? "" : text_of(node); *c; c++) {
        if (*c == ' ')
            buffer_add(&word, is_space_blank ? names_text(&reader->table->symbols, BLANK) : "␣");
        else
            buffer_add_char(&word, *c);
    }
    strings_free(&reader->builder->program->defaults);
    if (word.length)
        PUSH(reader->builder->program->defaults, word.data);
}

static const SyntaxNode *require(const Reader *reader, const char *key, bool is_map,
                                 const char *example) {
    const SyntaxNode *node = syntax_find(reader->tree, reader->tree->nodes.items, key);
    if (node && (is_map ? node->kind == SYNTAX_MAP : is_word(node)))
        return node;
    report_error(reader->diagnostics, node ? node->span : NO_SPAN,
                 "a turingmachine.io file needs its %s, as in \"%s: %s\"", key, key, example);
    return NULL;
}

static void read_document(Builder *builder, TapeTable *table, const SyntaxTree *tree) {
    const SyntaxNode *root = tree->nodes.items;
    Reader reader = {builder, table, builder->diagnostics, tree,
                     .synonyms = syntax_find(tree, root, "synonyms")};
    const SyntaxNode *blank = require(&reader, "blank", false, "' '");
    const SyntaxNode *start = require(&reader, "start state", false, "right");
    const SyntaxNode *states = require(&reader, "table", true, "{right: {1: R}}");
    if (!blank || !start || !states || !check_keys(&reader, root) ||
        (reader.synonyms && !check_keys(&reader, reader.synonyms)))
        return;
    reader.blank = text_of(blank);
    const bool is_space_blank = strcmp(reader.blank, " ") == 0;
    if (is_space_blank)
        turing_begin_unnamed_blank(table);
    else
        names_intern(&table->symbols, reader.blank);
    read_table(&reader, states);
    table->start = find_state(&reader, start);
    table->input.spaces_are_blanks = is_space_blank;
    if (is_space_blank)
        turing_name_blank(builder, table);
    read_input(&reader, syntax_find(tree, root, "input"));
}

static void read_download(Builder *builder, TapeTable *table, const SyntaxNode *code) {
    SyntaxTree tree = {0};
    syntax_parse_inner_yaml(builder->program->source, code, &tree);
    if (turing_check_tree(builder, &tree))
        read_document(builder, table, &tree);
    syntax_free(&tree);
}

void turing_read_machine_io(Draft *draft) {
    Builder *builder = draft->builder;
    SyntaxTree tree = {0};
    builder->understood = 1;
    builder->is_markup = true;
    draft->table->tapes = 1;
    if (!syntax_parse_pasted_yaml(builder->scanner.text, &tree)) {
        report_error(builder->diagnostics, NO_SPAN,
                     "this is a turingmachine.io file, and rmkit was built without libyaml, which "
                     "reads those");
    } else if (turing_check_tree(builder, &tree)) {
        const SyntaxNode *code = syntax_find(&tree, tree.nodes.items, "source code");
        if (code)
            read_download(builder, draft->table, code);
        else
            read_document(builder, draft->table, &tree);
    }
    syntax_free(&tree);
}
